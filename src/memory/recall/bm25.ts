import type { IndexedPassage, IndexTotals, NoteCard } from '../ports/passage-index';
import { rangeOf } from './shortlist';
import type { WeightedQuery } from './weights';

// How soon repeats stop counting, and how much length is held against a text. A note's count is of passages,
// and a word in its title is in them all, so it saturates sooner.
const forPassage = { k1: 1.2, b: 0.6 };
const forNote = { k1: 0.7, b: 0.8 };
/** Terms in a passage of the usual length. Shorter ones gain nothing, or a "Status: accepted" would always win. */
const usualTerms = 45;
/** A word in the title or heading, next to one in the text. */
const contextCount = 0.6;

function saturate(count: number, relativeLength: number, { k1, b }: typeof forNote): number {
  return (count * (k1 + 1)) / (count + k1 * (1 - b + b * relativeLength));
}

/** Counts the passages that hold a term. About 1 when the note has each word of the question. */
export function noteBm25(query: WeightedQuery, note: NoteCard, totals: IndexTotals): number {
  const relativeLength = note.passageCount / (totals.passages / totals.notes);
  return query.terms.reduce((sum, { keys, noteWeight }) => {
    const [from, to] = rangeOf(keys, note.number);
    return sum + noteWeight * saturate(to - from, relativeLength, forNote);
  }, 0);
}

export interface KeywordMatch {
  /** About 1 when the passage has each word of the question once. */
  bm25: number;
  has: (term: string) => boolean;
}

/** Returns the matcher of passages for one question. */
export function passageMatcher(
  query: WeightedQuery,
): (passage: Pick<IndexedPassage, 'terms' | 'contextTerms'>) => KeywordMatch {
  const slots = new Map(query.terms.map(({ term }, slot) => [term, slot]));
  const weights = query.terms.map(({ passageWeight }) => passageWeight);

  return (passage) => {
    const counts = weights.map(() => 0);
    const terms = passage.terms.split(' ');
    for (const term of terms) {
      const slot = slots.get(term);
      if (slot !== undefined) (counts[slot] as number)++;
    }
    for (const term of passage.contextTerms.split(' ')) {
      const slot = slots.get(term);
      if (slot !== undefined) counts[slot] = (counts[slot] as number) + contextCount;
    }

    const relativeLength = Math.max(terms.length / usualTerms, 1);
    return {
      bm25: weights.reduce(
        (sum, weight, slot) => sum + weight * saturate(counts[slot] as number, relativeLength, forPassage),
        0,
      ),
      has: (term) => Boolean(counts[slots.get(term) ?? -1]),
    };
  };
}
