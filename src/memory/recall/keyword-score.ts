import type { IndexTotals, NoteCard, PassageFeatures } from '../ports/passage-index';
import { isIdentifier } from '../text/terms';
import { rangeOf } from './shortlist';
import { coverage, type WeightedQuery } from './weights';

// BM25's constants: how soon repeats stop counting, and how much length is held against a text. A note's count is
// of passages, and a word in its title is in them all, so it saturates sooner.
const forPassage = { k1: 1.2, b: 0.6 };
const forNote = { k1: 0.7, b: 0.8 };
/** Terms in a passage of the usual length. Shorter ones gain nothing, or a "Status: accepted" would always win. */
const usualTerms = 45;
/** A word in the title or heading, next to one in the text. */
const contextCount = 0.6;

function saturate(count: number, relativeLength: number, { k1, b }: typeof forNote): number {
  return (count * (k1 + 1)) / (count + k1 * (1 - b + b * relativeLength));
}

/** BM25 over the whole note, counting the passages that hold a term. */
export function noteKeywordScore(query: WeightedQuery, note: NoteCard, totals: IndexTotals): number {
  const relativeLength = note.passageCount / (totals.passages / totals.notes);
  return query.terms.reduce((sum, { keys, noteWeight }) => {
    const [from, to] = rangeOf(keys, note.number);
    return sum + noteWeight * saturate(to - from, relativeLength, forNote);
  }, 0);
}

export interface KeywordMatch {
  score: number;
  /** How much of the question stands close together in the text, from 0 to 1. */
  proximity: number;
  /** The share of the question's identifiers that it has, to the letter. */
  identifiers: number;
  coverage: number;
}

/** Returns the scorer of passages for one question. */
export function passageScorer(query: WeightedQuery): (passage: PassageFeatures) => KeywordMatch {
  const slots = new Map(query.terms.map(({ term }, slot) => [term, slot]));
  const weights = query.terms.map(({ passageWeight }) => passageWeight);
  const identifiers = query.concepts.filter((concept) => !concept.inherited && isIdentifier(concept));

  return (passage) => {
    const counts = new Float32Array(weights.length);
    const nearness = new Float32Array(weights.length);
    const terms = passage.terms.split(' ');
    let [lastSlot, lastAt] = [-1, 0];
    for (let at = 0; at < terms.length; at++) {
      const slot = slots.get(terms[at] as string);
      if (slot === undefined) continue;
      (counts[slot] as number)++;
      if (lastSlot >= 0 && lastSlot !== slot) {
        const near = 1 / Math.sqrt(at - lastAt);
        nearness[slot] = Math.max(nearness[slot] as number, near);
        nearness[lastSlot] = Math.max(nearness[lastSlot] as number, near);
      }
      [lastSlot, lastAt] = [slot, at];
    }
    for (const term of passage.contextTerms.split(' ')) {
      const slot = slots.get(term);
      if (slot !== undefined) counts[slot] = (counts[slot] as number) + contextCount;
    }

    const relativeLength = Math.max(terms.length / usualTerms, 1);
    const has = (term: string): boolean => Boolean(counts[slots.get(term) ?? -1]);
    return {
      identifiers: identifiers.filter(({ term }) => has(term)).length / (identifiers.length || 1),
      score: weights.reduce(
        (sum, weight, slot) => sum + weight * saturate(counts[slot] as number, relativeLength, forPassage),
        0,
      ),
      proximity: weights.reduce((sum, weight, slot) => sum + weight * (nearness[slot] as number), 0),
      coverage: coverage(query, has),
    };
  };
}
