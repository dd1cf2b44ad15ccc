import { markStale } from '../../../../memory/anchors/staleness';
import type { Memory } from '../../../../memory/memory';
import { type NoteCard, noteNumberOf, passageKeys, type StoredPassage } from '../../../../memory/ports/passage-index';
import { isClose } from '../../../../memory/recall/evidence';
import { pick } from '../../../../memory/recall/picking';
import { queryOf } from '../../../../memory/recall/query';
import { rank } from '../../../../memory/recall/ranking';
import { isBookkeeping } from '../../../../memory/recall/sections';
import { HoldoverError } from '../../../../protocol/api/errors';
import { limits } from '../../../../protocol/api/limits';
import type { StudioSubject } from '../../protocol/studio';
import type { Role } from '../outline';
import { isReadme, type Reading, roleOf } from './entries';

type Listed = Pick<NoteCard, 'id' | 'kind' | 'category' | 'origin' | 'date' | 'state'>;
type Chosen = Pick<Reading, 'note' | 'matches'>;

/** A larger project is known by the notes that were added last, and by its README. */
const maxListed = 20_000;
/** Read from all the chosen notes together, which bounds the time and the memory. */
const maxPassages = 6_000;
/** When not all notes fit, each role gets this many places in turn. */
const shares: Record<Role, number> = { decision: 4, warning: 2, lesson: 2, document: 2 };
/** A note is on the topic if it scores this share of the best one. Less lets in notes that mention it in passing. */
const onTopic = 0.5;

async function listed({ store }: Memory, project_id: string): Promise<Listed[]> {
  const notes = new Map<string, Listed>();
  for (const readme of await store.notes.imported(project_id, ['README.md'])) notes.set(readme.id, readme);
  let cursor: string | undefined;
  do {
    const page = await store.notes.list({ project_id, preview: 0, limit: limits.page, cursor });
    for (const note of page.items) notes.set(note.id, note);
    cursor = page.next_cursor ?? undefined;
  } while (cursor && notes.size < maxListed);
  return [...notes.values()];
}

/** Current notes before superseded ones, documents near the root before deep ones, and then the newest. */
function mostTelling(notes: Listed[], most: number): Listed[] {
  const depthOf = (note: Listed): number =>
    roleOf(note) === 'document' && !isReadme(note) ? (note.origin ?? '').split('/').length : 0;
  const taken = { decision: 0, warning: 0, lesson: 0, document: 0 };
  return notes
    .map((note) => ({ note, role: roleOf(note), rank: note.state === 'superseded' ? 1_000 : depthOf(note) }))
    .sort((a, b) => a.rank - b.rank || Number(a.note.date < b.note.date) - Number(a.note.date > b.note.date))
    .map(({ note, role }) => ({ note, turn: taken[role]++ / shares[role] }))
    .sort((a, b) => a.turn - b.turn)
    .slice(0, most)
    .map(({ note }) => note);
}

async function sourcesOf({ store }: Memory, projectId: string, ids: string[]): Promise<NoteCard[]> {
  const cards = (await store.index.cardsById([...new Set(ids)])).filter(({ project_id }) => project_id === projectId);
  const unknown = ids.find((id) => !cards.some((card) => card.id === id));
  if (unknown === undefined) return cards;
  throw new HoldoverError('not_found', `This project has no note ${unknown}.`, '`holdover notes` lists them.');
}

async function onTheTopic(memory: Memory, projectId: string, topic: string, among?: NoteCard[]): Promise<Chosen[]> {
  const numbers = among && new Set(among.map(({ number }) => number));
  const scope = { projectId, limit: 100, depth: 8, accept: numbers && ((number: number) => numbers.has(number)) };
  const { query, notes } = await rank(memory, queryOf(topic), scope);
  const least = (notes[0]?.[0]?.score ?? 0) * onTopic;
  return notes.flatMap((passages) => {
    const close = passages.filter((ranked) => ranked.score >= least && isClose(ranked));
    const picks = close.filter(({ passage }) => !isBookkeeping(passage)).map((ranked) => pick(query, ranked, 0));
    return close[0]
      ? { note: close[0].note, matches: picks.map(({ passage, first }) => ({ passage, at: first })) }
      : [];
  });
}

/** A timeline keeps to decisions, if there are any. */
function notesForKind<Note>(notes: Note[], kind: string, roleIn: (note: Note) => Role): Note[] {
  const decisions = kind === 'timeline' ? notes.filter((note) => roleIn(note) === 'decision') : [];
  return decisions.length > 0 ? decisions : notes;
}

async function choose(memory: Memory, subject: StudioSubject, most: number): Promise<[Chosen[], number]> {
  const { project_id, kind, topic, source_ids } = subject;
  const sources = source_ids?.length ? await sourcesOf(memory, project_id, source_ids) : undefined;
  if (topic) {
    const found = notesForKind(await onTheTopic(memory, project_id, topic, sources), kind, ({ note }) => roleOf(note));
    return [found.slice(0, most), found.length];
  }
  const all = sources ?? (await listed(memory, project_id));
  const notes = sources ?? notesForKind(all, kind, roleOf);
  const cards = await memory.store.index.cardsById(mostTelling(notes, most).map(({ id }) => id));
  await markStale(memory, project_id, cards);
  const isWholeProject = !sources && notes === all;
  const available = isWholeProject ? (await memory.store.index.totals(project_id)).notes : notes.length;
  return [cards.sort((a, b) => a.number - b.number).map((note) => ({ note, matches: [] })), available];
}

/** At most `most` notes on the subject, and how many there were to choose from. */
export async function readingsOn(
  memory: Memory,
  subject: StudioSubject,
  most: number,
): Promise<{ readings: Reading[]; available: number }> {
  const { index } = memory.store;
  const [chosen, available] = await choose(memory, subject, most);
  const keys = chosen.flatMap(({ note }) => passageKeys(note, Math.floor(maxPassages / chosen.length)));
  const passages = new Map<number, StoredPassage[]>(chosen.map(({ note }) => [note.number, []]));
  for (const passage of (await index.passages(keys)).sort((a, b) => a.key - b.key))
    passages.get(noteNumberOf(passage.key))?.push(passage);
  const successors = await index.cardsById(chosen.flatMap(({ note }) => note.superseded_by ?? []));
  const readings = chosen.map(({ note, matches }) => ({
    note,
    matches,
    passages: passages.get(note.number) ?? [],
    successor: successors.find(({ id }) => id === note.superseded_by),
  }));
  return { readings, available };
}
