import { type IndexTotals, type NoteCard, noteNumberOf, type PassageFeatures } from '../ports/passage-index';
import { fitOf, type Period, withDate } from '../text/period';
import { isIdentifier } from '../text/terms';
import { centredOn } from '../vectors/centring';
import type { VectorQuery } from '../vectors/vector-search';
import type { Vector } from '../vectors/vectors';
import { noteBm25, passageMatcher } from './bm25';
import { coverage, type WeightedQuery } from './weights';

export interface Scored {
  note: NoteCard;
  key: number;
  /** The same for passages with the same title, headings and text. */
  hash: number;
  score: number;
  /** The cosine of passage and question. Undefined without vectors. */
  similarity: number | undefined;
  /** The passage's BM25 over the sum of the question's IDFs, so that it can be compared between questions. */
  bm25: number;
  /** How much of the question the passage and its headings mention, from 0 to 1. */
  coverage: number;
}

export interface Scorable {
  query: WeightedQuery;
  vectorQuery: VectorQuery | undefined;
  period: Period | undefined;
  totals: IndexTotals;
  notes: NoteCard[];
  passages: PassageFeatures[];
}

/**
 * A sum, not a fusion of ranks, because the size of a keyword score tells whether the question is in the note's
 * own words. More on meaning finds more paraphrases; more on keywords keeps names on top.
 */
export const weights = {
  passageMeaning: 0.7,
  noteMeaning: 0.3,
  passageKeywords: 0.25,
  noteKeywords: 0.2,
  date: 0.35,
  /** An identifier from the question, to the letter. It must outweigh a note that only means the same. */
  identifier: 0.3,
};
/** What is left of a replaced note's score when nothing says what replaced it. */
const replacedShare = 0.8;

/** Closeness in meaning among these passages, on the scale of `similarity`. */
function meaningAmong(vectorQuery: VectorQuery, similarities: Map<Vector, number>): (vector: Vector) => number {
  const vectors = [...similarities.keys()];
  const centred = centredOn(vectorQuery.unit, vectors);
  const known = new Map(vectors.map((vector) => [vector, centred(vector)]));
  const lost = vectors.reduce((sum, vector) => sum + (similarities.get(vector) ?? 0) - (known.get(vector) ?? 0), 0);
  return (vector) => (known.get(vector) ?? centred(vector)) + lost / (vectors.length || 1);
}

/** Each note's passages, best first. */
export function scorePassages({ query, vectorQuery, period, totals, notes, passages }: Scorable): Scored[][] {
  const match = passageMatcher(query);
  const identifiers = query.concepts.filter((concept) => !concept.inherited && isIdentifier(concept));
  const vectors = vectorQuery ? passages.flatMap(({ vector }) => (vector ? [vector] : [])) : [];
  const similarities = new Map(vectors.map((vector) => [vector, vectorQuery?.similarity(vector) ?? 0]));
  const meaningOf = vectorQuery && meaningAmong(vectorQuery, similarities);
  const byNote = new Map(
    notes.map((note) => {
      const prior =
        weights.noteKeywords * noteBm25(query, note, totals) + weights.date * (period ? fitOf(period, note.date) : 0);
      const meaning = note.mean && meaningOf?.(note.mean);
      return [note.number, { note, prior, meaning, scored: [] as Scored[] }];
    }),
  );

  for (const passage of passages) {
    const entry = byNote.get(noteNumberOf(passage.key));
    if (!entry) continue;
    const { note } = entry;
    const { bm25, has } = match(passage);
    const covered = coverage(query, withDate(has, period, note.date));
    const similarity = passage.vector ? similarities.get(passage.vector) : undefined;
    // A passage that still waits for its vector is taken to be as close in meaning as its words suggest.
    const meaning = (passage.vector && meaningOf?.(passage.vector)) ?? (vectorQuery ? 0.15 + 0.45 * covered : 0);
    const sum =
      entry.prior +
      weights.passageMeaning * meaning +
      weights.noteMeaning * (entry.meaning ?? meaning) +
      weights.passageKeywords * bm25 +
      (weights.identifier * identifiers.filter(({ term }) => has(term)).length) / (identifiers.length || 1);
    const score = note.state === 'superseded' && !note.superseded_by ? sum * replacedShare : sum;
    entry.scored.push({ note, key: passage.key, hash: passage.hash, score, similarity, bm25, coverage: covered });
  }
  return [...byNote.values()].map(({ scored }) => scored.sort((a, b) => b.score - a.score || a.key - b.key));
}
