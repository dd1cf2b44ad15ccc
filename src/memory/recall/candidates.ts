import type { Memory } from '../memory';
import { type NoteCard, noteNumberOf, passageKeys } from '../ports/passage-index';
import type { VectorQuery } from '../vectors/vector-search';
import { KeywordMatches } from './shortlist';
import type { WeightedQuery } from './weights';

export interface Candidates {
  notes: NoteCard[];
  keys: number[];
}

export interface Wanted {
  projectId: string;
  limit: number;
  /** How many passages of each note are wanted. */
  depth: number;
  /** Which notes may be ranked, by number. All, if left out. */
  accept?: (note: number) => boolean;
}

// Both first passes are rough, so more notes and passages than needed get a proper score. Each costs a read.
const spareNotes = 18;
const spareByMeaning = 90;
const passagesByKeyword = 4;
/** The answer is often a few paragraphs from the words that found its note. */
const notesReadWhole = 2;
const passagesInWhole = 24;
/** Lessons have places of their own, so that documents cannot take them all. */
const lessonPlaces = 3;
const maxLessons = 5_000;
const maxSuccessions = 20;

/** The leading keys, as many as lie in `count` notes. */
function inFirstNotes(keys: number[], count: number): number[] {
  const notes = new Set<number>();
  const end = keys.findIndex((key) => notes.add(noteNumberOf(key)).size > count);
  return end < 0 ? keys : keys.slice(0, end);
}

async function withSuccessors({ store }: Memory, notes: NoteCard[], { accept }: Wanted): Promise<NoteCard[]> {
  const known = new Map(notes.map((note) => [note.id, note]));
  for (let round = 0, latest = notes; round < maxSuccessions && latest.length > 0; round++) {
    const missing = latest.flatMap(({ superseded_by: id }) => (id && !known.has(id) ? [id] : []));
    latest = (await store.index.cardsById(missing)).filter(({ number }) => accept?.(number) ?? true);
    for (const note of latest) known.set(note.id, note);
  }
  return [...known.values()];
}

/** The notes and passages that are worth scoring: the best by keyword, the nearest by meaning, and what replaced them. */
export async function candidatesFor(
  memory: Memory,
  query: WeightedQuery,
  sensing: Promise<VectorQuery | undefined>,
  wanted: Wanted,
  dated: NoteCard[],
): Promise<Candidates> {
  const { limit, depth, accept } = wanted;
  const matches = new KeywordMatches(query.terms);
  const byKeyword = matches.notes(limit + spareNotes, accept);
  const vectorQuery = await sensing;
  const nearest = inFirstNotes(
    vectorQuery?.nearest(limit + spareByMeaning, accept && ((key) => accept(noteNumberOf(key)))) ?? [],
    limit + spareNotes,
  );

  const shortlist = await memory.store.index.cards([
    ...new Set([...byKeyword, ...nearest.map(noteNumberOf), ...dated.map(({ number }) => number)]),
  ]);
  if (
    shortlist.length >= limit + spareNotes &&
    shortlist.filter(({ kind }) => kind !== 'imported').length < lessonPlaces
  ) {
    const lessons = new Set(await memory.store.index.lessonNumbers?.(wanted.projectId, maxLessons));
    for (const { number } of shortlist) lessons.delete(number);
    const isWanted = (note: number): boolean => lessons.has(note) && (accept?.(note) ?? true);
    if (lessons.size > 0) {
      const close = vectorQuery?.nearest(lessonPlaces, (key) => isWanted(noteNumberOf(key))) ?? [];
      nearest.push(...close);
      const numbers = new Set([...matches.notes(lessonPlaces, isWanted), ...close.map(noteNumberOf)]);
      shortlist.push(...(await memory.store.index.cards([...numbers])));
    }
  }
  const notes = await withSuccessors(memory, shortlist, wanted);
  const keys = notes.flatMap((note) => {
    const matching = matches.passages(note.number, passagesByKeyword);
    if (depth > 1 && byKeyword.slice(0, notesReadWhole).includes(note.number))
      return [...matching, ...matching.map((key) => key + 1), ...passageKeys(note, passagesInWhole)];
    return matching.length ? matching : passageKeys(note, 1);
  });
  return { notes, keys: [...new Set([...keys, ...nearest])] };
}
