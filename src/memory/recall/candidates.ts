import type { Memory } from '../memory';
import { type NoteCard, noteNumberOf, type PassageFeatures, passageKeys } from '../ports/passage-index';
import type { VectorQuery } from '../vectors/vector-search';
import { KeywordMatches } from './shortlist';
import type { WeightedQuery } from './weights';

export interface Candidates {
  notes: NoteCard[];
  passages: PassageFeatures[];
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
const spareNotes = 10;
const spareByMeaning = 60;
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

/** The numbers of the lessons that may need a place of their own. None if the shortlist has room, or has lessons. */
async function crowdedOut({ store }: Memory, shortlist: NoteCard[], wanted: Wanted): Promise<Set<number>> {
  const listed = shortlist.filter(({ kind }) => kind !== 'imported').map(({ number }) => number);
  if (shortlist.length < wanted.limit + spareNotes || listed.length >= lessonPlaces) return new Set();
  const lessons = await store.index.lessonNumbers(wanted.projectId, maxLessons);
  return new Set(lessons.filter((note) => !listed.includes(note) && (wanted.accept?.(note) ?? true)));
}

/** The notes and passages that are worth scoring: the best by keyword, the nearest by meaning, and what replaced them. */
export async function candidatesFor(
  memory: Memory,
  query: WeightedQuery,
  meaning: Promise<VectorQuery | undefined>,
  wanted: Wanted,
  dated: NoteCard[],
): Promise<Candidates> {
  const { limit, depth, accept } = wanted;
  const cards = new Map(dated.map((note) => [note.number, note]));
  const list = async (numbers: number[]): Promise<void> => {
    const unread = [...new Set(numbers)].filter((number) => !cards.has(number));
    for (const note of await memory.store.index.cards(unread)) cards.set(note.number, note);
  };

  const matches = new KeywordMatches(query.terms);
  const byKeyword = matches.notes(limit + spareNotes, accept);
  const keysIn = (note: NoteCard): number[] => {
    const matching = matches.passages(note.number, passagesByKeyword);
    if (depth > 1 && byKeyword.slice(0, notesReadWhole).includes(note.number))
      return [...matching, ...matching.map((key) => key + 1), ...passageKeys(note, passagesInWhole)];
    return matching.length ? matching : passageKeys(note, 1);
  };
  // Read while the question is with the embedder.
  await list(byKeyword);
  const early = new Set([...cards.values()].flatMap(keysIn));
  const passages = await memory.store.index.features([...early]);

  const vectorQuery = await meaning;
  const nearestOf = (count: number, among: Wanted['accept']): number[] =>
    vectorQuery?.nearest(count, among && ((key) => among(noteNumberOf(key)))) ?? [];
  const nearest = inFirstNotes(nearestOf(limit + spareByMeaning, accept), limit + spareNotes);
  await list(nearest.map(noteNumberOf));

  const lessons = await crowdedOut(memory, [...cards.values()], wanted);
  if (lessons.size > 0) {
    const isLesson = (note: number): boolean => lessons.has(note);
    nearest.push(...nearestOf(lessonPlaces, isLesson));
    await list([...matches.notes(lessonPlaces, isLesson), ...nearest.map(noteNumberOf)]);
  }

  const notes = await withSuccessors(memory, [...cards.values()], wanted);
  const late = [...new Set([...notes.flatMap(keysIn), ...nearest])].filter((key) => !early.has(key));
  return { notes, passages: [...passages, ...(await memory.store.index.features(late))] };
}
