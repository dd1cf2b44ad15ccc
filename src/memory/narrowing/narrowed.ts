import { isInForce } from '../../protocol/notes/in-force';
import { markStale } from '../anchors/staleness';
import type { Memory } from '../memory';
import { chooseNotes } from '../notes/choosing';
import { todayOf } from '../notes/ending';
import type { NoteFilter, NoteOutline } from '../ports/standing-records';
import type { Pick } from '../recall/excerpt';
import { gistsOf } from '../recall/gists';
import { queryOf } from '../recall/query';
import { rank, type Scope } from '../recall/ranking';
import { termsOf } from '../text/terms';
import { lessonKinds } from './kinds';
import type { Narrowing } from './narrowing';
import { anchoredAtSymbols, namingSymbols } from './on-symbols';

type Filter = Omit<NoteFilter, 'project_id'>;
export type Within = Omit<Scope, 'limit' | 'depth'>;

/** So many notes are tested for a subject. */
export const mostOnSubject = 200;
/** Lower lists notes that only share a word with the subject. */
const subjectBar = { coverage: 0.6, similarity: 0.4 };

export const namesCode = ({ paths, symbols }: Narrowing): boolean => paths.length + symbols.length > 0;

function newestFirst(notes: NoteOutline[]): NoteOutline[] {
  const distinct = new Map(notes.map((note) => [note.id, note]));
  return [...distinct.values()].sort((a, b) => b.date.localeCompare(a.date) || b.number - a.number);
}

async function onCode(memory: Memory, projectId: string, named: Narrowing, filter: Filter): Promise<NoteOutline[]> {
  const found: NoteOutline[][] = [];
  for (const file of named.paths) found.push(await chooseNotes(memory, projectId, { file }, filter));
  const anchored = new Set(await anchoredAtSymbols(memory, projectId, named.symbols));
  // Outside a list, the ranking finds those by itself.
  const naming = new Set(named.list === 'no' ? [] : await namingSymbols(memory, projectId, named.symbols));
  const all = anchored.size + naming.size > 0 ? await chooseNotes(memory, projectId, {}, filter) : [];
  return [...found.flat(), ...all.filter(({ id, number }) => anchored.has(id) || naming.has(number))];
}

/** The notes of the kinds and the time that are named, and on the code if any is, newest first. */
async function passing(memory: Memory, within: Within, named: Narrowing, more: Filter): Promise<NoteOutline[]> {
  const { projectId, accept } = within;
  const holding = { since: named.span?.since, before: named.span?.before, holding_on: todayOf(memory) };
  const found: NoteOutline[][] = [];
  for (const { categories, kinds } of named.kinds.length
    ? named.kinds
    : [{ categories: undefined, kinds: undefined }]) {
    const filter = { ...holding, categories, kinds, ...more };
    found.push(
      await (namesCode(named) ? onCode(memory, projectId, named, filter) : chooseNotes(memory, projectId, {}, filter)),
    );
  }
  return newestFirst(found.flat()).filter(({ number }) => accept?.(number) ?? true);
}

/** Those of these notes that are on a subject, by their words, their meaning or the names of their files, best first. */
async function onSubject(
  memory: Memory,
  within: Within,
  subject: string,
  notes: NoteOutline[],
): Promise<NoteOutline[]> {
  if (!subject || notes.length === 0) return notes;
  const byNumber = new Map(notes.map((note) => [note.number, note]));
  const query = queryOf(subject);
  const accept = (number: number): boolean => byNumber.has(number);
  const ranking = await rank(memory, query, {
    ...within,
    accept,
    limit: Math.min(notes.length, mostOnSubject),
    depth: 1,
  });
  const close = ranking.notes
    .flat()
    .filter(({ coverage, similarity = 0 }) => coverage >= subjectBar.coverage || similarity >= subjectBar.similarity);
  const filed = notes.filter(({ anchors }) =>
    anchors.some(({ path }) => query.concepts.every(({ term }) => termsOf(path).includes(term))),
  );
  return [...new Set([...close.flatMap(({ note }) => byNumber.get(note.number) ?? []), ...filed])];
}

/** The notes that a question asks to have listed, newest first. Undefined if it is to be answered like any other. */
export async function notesToList(
  memory: Memory,
  within: Within,
  named: Narrowing,
): Promise<NoteOutline[] | undefined> {
  if (named.list === 'no') return undefined;
  const notes = newestFirst(await onSubject(memory, within, named.subject, await passing(memory, within, named, {})));
  // A name such as PostgreSQL looks like a symbol, and its passages say more than a list of the notes that have it.
  const isMeant = named.kinds.length > 0 ? notes.length > 0 : notes.some(({ anchors }) => anchors.length > 0);
  return named.list === 'yes' || isMeant ? notes : undefined;
}

/**
 * The lessons that go in front of a ranking: those on the code that is named, whatever their words, or else those on
 * the subject that are of the kind or the time that is named.
 */
export async function notesToLead(memory: Memory, within: Within, named: Narrowing): Promise<NoteOutline[]> {
  const isCode = namesCode(named);
  // The ranking weighs a past date, and allows for things being written down later.
  const isNarrowed = (named.span && !named.span.before) || named.kinds.some(({ categories }) => categories);
  if (!isCode && !(isNarrowed && named.subject)) return [];
  const notes = await passing(memory, within, isCode ? { ...named, kinds: [], span: undefined } : named, {
    kinds: lessonKinds,
  });
  const fitting = await onSubject(memory, within, named.subject, notes);
  return isCode ? [...new Set([...fitting, ...notes])] : fitting;
}

/** What those of these notes that are in force chiefly say, in their order. */
export async function gistsInForce(memory: Memory, projectId: string, notes: NoteOutline[]): Promise<Pick[]> {
  const cards = await memory.store.index.cards(notes.map(({ number }) => number));
  await markStale(memory, projectId, cards);
  const gists = new Map((await gistsOf(memory, cards.filter(isInForce))).map((gist) => [gist.note.id, gist]));
  return notes.flatMap(({ id }) => gists.get(id) ?? []);
}
