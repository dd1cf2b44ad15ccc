import { type IndexTotals, type NoteCard, noteNumberOf, type PassageFeatures } from '../ports/passage-index';
import { wordsOf } from '../text/terms';
import type { VectorQuery } from '../vectors/vector-search';
import { noteKeywordScore, passageScorer } from './keyword-score';
import { periodIn } from './period';
import { isFraming } from './query';
import type { WeightedQuery } from './weights';

export interface Scored {
  note: NoteCard;
  key: number;
  score: number;
  /** How much of the question the passage and its headings mention, from 0 to 1. */
  coverage: number;
  /** How close the passage is in meaning. Undefined without vectors. */
  similarity: number | undefined;
  /** The same for each of its statements. */
  statements: number[];
}

export interface Evidence {
  query: WeightedQuery;
  vectorQuery: VectorQuery | undefined;
  totals: IndexTotals;
  notes: NoteCard[];
  passages: PassageFeatures[];
}

/**
 * A sum, not a fusion of ranks, because the size of a keyword score tells whether the question is in the note's
 * own words. More on meaning finds more paraphrases; more on keywords keeps identifiers and names on top.
 */
const weights = {
  passageMeaning: 0.65,
  statementMeaning: 0.4,
  noteMeaning: 0.35,
  passageKeywords: 0.3,
  noteKeywords: 0.25,
  proximity: 0.2,
  date: 0.35,
  /** A title that is just what was asked about, as "Pixelmill" is for "What is Pixelmill?". */
  title: 0.4,
  /** An identifier from the question, to the letter. It must outweigh a note that only means the same. */
  identifier: 0.6,
};

/** Below this, a keyword score fades faster: one shared word out of many is mostly chance. */
const tellingKeywords = 0.5;
/** A neighbour that scores more than this share of a passage lifts it, since an answer often runs across the cut. */
const neighbourFloor = 0.6;
const neighbourLift = 0.3;

const maxSubjectWords = 3;

const faded = (keywords: number): number => keywords * Math.min(1, keywords / tellingKeywords);

function withNeighbours(passages: Scored[]): Scored[] {
  if (passages.length < 2) return passages;
  const scores = new Map(passages.map(({ key, score }) => [key, score]));
  return passages
    .map((passage) => {
      const neighbour = Math.max(scores.get(passage.key - 1) ?? 0, scores.get(passage.key + 1) ?? 0);
      return {
        ...passage,
        score: passage.score + neighbourLift * Math.max(0, neighbour - passage.score * neighbourFloor),
      };
    })
    .sort((a, b) => b.score - a.score || a.key - b.key);
}

/** Each note's passages, best first. */
export function scorePassages({ query, vectorQuery, totals, notes, passages }: Evidence): Scored[][] {
  const keywordsIn = passageScorer(query);
  const period = periodIn(query.text);
  const subject = query.concepts.filter((concept) => !isFraming(concept)).map(({ term }) => term);
  const isSubject = (title: string): boolean => {
    const words = subject.length <= maxSubjectWords ? wordsOf(title) : [];
    return (
      subject.length > 0 &&
      words.length <= subject.length + 1 &&
      subject.every((term) => words.some((word) => word.term === term))
    );
  };
  const byNote = new Map(
    notes.map((note) => {
      const prior =
        weights.noteKeywords * faded(noteKeywordScore(query, note, totals)) +
        weights.date * (period?.fit(note.date) ?? 0) +
        (isSubject(note.title) ? weights.title : 0);
      const similarity = note.mean && vectorQuery?.similarities(note.mean)[0];
      return [note.number, { note, prior, similarity, scored: [] as Scored[] }];
    }),
  );

  for (const passage of passages) {
    const entry = byNote.get(noteNumberOf(passage.key));
    if (!entry) continue;
    const { score, proximity, identifiers, coverage } = keywordsIn(passage);
    const [similarity, ...statements] = (passage.vectors && vectorQuery?.similarities(passage.vectors)) ?? [];
    // A passage that still waits for its vectors is taken to be as close in meaning as its words suggest.
    const own = similarity ?? (vectorQuery ? 0.15 + 0.45 * coverage : 0);
    const meaning =
      weights.passageMeaning * own +
      weights.statementMeaning * (statements.length ? Math.max(...statements) : own) +
      weights.noteMeaning * (entry.similarity ?? own);
    const keywords =
      weights.passageKeywords * faded(score) + weights.proximity * proximity + weights.identifier * identifiers;
    entry.scored.push({
      note: entry.note,
      key: passage.key,
      coverage,
      similarity,
      statements,
      score: entry.prior + meaning + keywords,
    });
  }
  return [...byNote.values()].map(({ scored }) => withNeighbours(scored));
}
