import type { NoteCard, StoredPassage } from '../../../../memory/ports/passage-index';
import { decisionCategories, warningCategories, warningHeading } from '../../../../memory/recall/sections';
import { clip } from '../../../../memory/text/clip';
import { labelsOf } from '../../../../protocol/notes/in-force';
import type { Entry, Fact, Role } from '../outline';
import { factAt, type NoteText } from './facts';
import { type FactKind, keyFact } from './key-facts';
import { plainText, plainTitle } from './plain';
import { facetOf, labelOf, sectionsOf } from './sections';
import type { StatementRef } from './statement-refs';

/** A note with as much of its text as Studio reads. */
export interface Reading extends NoteText {
  /** The statements that match the topic, best first. */
  matches: StatementRef[];
  /** The note that replaced it. */
  successor?: NoteCard;
}

/** An entry with the text that it was drawn from. */
export interface ReadEntry extends NoteText {
  entry: Entry;
  /** It is one of several sections of a document, which make a theme of their own. */
  isChapter: boolean;
}

const titleLength = 140;
/** The title of what stands before a document's first heading. */
export const opening = 'Introduction';
const leastChapters = 3;
const unsettled = /^(proposed|pending|draft|rejected|deprecated|withdrawn|on hold|under review|in review)\b/i;

export const isReadme = ({ origin }: Pick<NoteCard, 'origin'>): boolean => /^readme(\.\w+)?$/i.test(origin ?? '');

export function roleOf({ category, kind }: Pick<NoteCard, 'category' | 'kind'>): Role {
  if (decisionCategories.includes(category.toLowerCase())) return 'decision';
  if (warningCategories.includes(category.toLowerCase())) return 'warning';
  return kind === 'imported' ? 'document' : 'lesson';
}

/** The status that a record gives itself, under a heading or in a field. */
function statedStatus(passages: StoredPassage[]): string {
  const stated = passages.slice(0, 4).map(({ heading, text }) => {
    return /(^|> )status$/i.test(heading) ? text : /^[-*_ ]*status[*_ ]*:[*_ "']*(.+)/im.exec(text)?.[1];
  });
  return plainText(stated.find(Boolean)?.slice(0, 400) ?? '');
}

function caveatOf({ note, passages, successor }: Reading): string | undefined {
  if (note.inactive) return labelsOf(note).join(', ');
  if (note.state === 'stale') return 'stale: its code or source has changed';
  const status = statedStatus(passages);
  if (note.state === 'current') return unsettled.exec(status)?.[0].toLowerCase().replace(/^/, 'status: ');
  const extent = /^part(ly|ially)|\bamended\b|\bin part\b/i.test(status) ? 'partly superseded' : 'superseded';
  return successor
    ? `${extent} by “${clip(plainTitle(successor.title), titleLength)}”, ${successor.date.slice(0, 10)}`
    : extent;
}

function entryOf(reading: Reading, title: string, gist: Fact, role = roleOf(reading.note)): Entry {
  const caveat = caveatOf(reading);
  return {
    title: clip(title, titleLength),
    date: reading.note.date.slice(0, 10),
    role,
    caveat,
    isSuperseded: caveat?.startsWith('superseded') ?? false,
    gist,
  };
}

function wholeNote(reading: Reading): ReadEntry[] {
  const { note, passages } = reading;
  const under = (facet: FactKind | undefined): StoredPassage[] =>
    passages.filter((passage) => facetOf(passage, note.title) === facet);
  const decided = roleOf(note) === 'document' ? undefined : keyFact(note, under('gist'), 'gist');
  const gist = decided ?? keyFact(note, under(undefined), 'gist', false) ?? keyFact(note, passages, 'gist', false);
  const isBareTitle = gist && roleOf(note) === 'document' && !gist.items.length && gist.text === note.title;
  if (!gist || (isBareTitle && /^#/.test(gist.sources[0]?.excerpt ?? ''))) return [];
  const entry = entryOf(reading, plainTitle(note.title), gist);
  if (decided) entry.reason = keyFact(note, under('reason'), 'reason');
  if (decided) entry.consequence = keyFact(note, under('consequence'), 'consequence');
  return [{ entry, note, passages, isChapter: false }];
}

function partOf(reading: Reading, label: string, passages: StoredPassage[], gist: Fact | undefined): ReadEntry[] {
  const { note } = reading;
  if (!gist) return [];
  const title = [plainTitle(note.title), label].filter(Boolean).join(': ');
  const role = warningHeading.test(label) ? 'warning' : undefined;
  return [{ entry: entryOf(reading, title, gist, role), note, passages, isChapter: false }];
}

function matchedParts(reading: Reading, room: number): ReadEntry[] {
  const { note, matches } = reading;
  const labels = matches.map(({ passage }) => labelOf(passage, note.title));
  return matches
    .filter((_, at) => labels.indexOf(labels[at] ?? '') === at)
    .slice(0, room)
    .flatMap((statement) =>
      partOf(
        reading,
        labelOf(statement.passage, note.title),
        [statement.passage],
        factAt(reading, statement, 300, true),
      ),
    );
}

function chapters(reading: Reading, room: number): ReadEntry[] {
  const { note } = reading;
  return sectionsOf(reading.passages, note.title, room).flatMap(({ title, passages }) =>
    partOf(reading, title, passages, keyFact(note, passages, 'gist', false)).map((part) => ({
      ...part,
      entry: { ...part.entry, title: clip(title, titleLength) || opening },
      isChapter: true,
    })),
  );
}

/** One entry for a note. A document gives up to `room`, for its sections, and always one for its warnings. */
export function entriesIn(reading: Reading, room: number): ReadEntry[] {
  const { note, passages, matches } = reading;
  if (roleOf(note) !== 'document') return wholeNote(reading);
  if (matches.length > 0) return matchedParts(reading, room);
  const sections = room >= leastChapters && note.state !== 'superseded' ? chapters(reading, room) : [];
  const entries = sections.length >= (isReadme(note) ? 1 : leastChapters) ? sections : wholeNote(reading);
  const warned = passages.filter((passage) => warningHeading.test(labelOf(passage, note.title)));
  const [first] = warned;
  if (!first || entries.some(({ entry }) => entry.role === 'warning')) return entries;
  return [...entries, ...partOf(reading, labelOf(first, note.title), warned, keyFact(note, warned, 'gist', false))];
}
