import { allTermsOf } from '../ports/passage-index';
import type { RankedPassage } from '../recall/ranking';
import type { WeightedQuery } from '../recall/weights';
import { isIdentifier } from '../text/terms';
import type { Part } from './parts';

const weights = {
  /** For each rare word that is shared. More brings notes that have a word of the prompt in another sense. */
  word: 0.04,
  /** For how close the next notes are. A prompt on the project's own matters is near several, and a chore near one by chance. */
  neighbours: 0.3,
  /** For each word that a prompt is short of `usualWords`. "Run the tests" is near any note that mentions tests. */
  brevity: 0.08,
};
/** Without vectors. They put the fit on the same scale. */
const keywordWeights = { word: 0.14, coverage: 0.28, brevity: 0.14 };
const usualWords = 5;
const mostWords = 4;
const neighbours = 3;
/** Keeps a project's first few notes from making each of their words look common. */
const imaginedPassages = 20;

/**
 * Lower brings more of the needed notes, and more for prompts that need none. All errors are alike in meaning, what was
 * pasted is not what was asked for, and a document has something near any prompt, so those must fit better.
 */
const bars = { request: 0.25, error: 0.55, pasted: 0.6, document: 0.8 };
/** Among more notes, the closest is closer by chance. The bars hold for `usualNotes`, and move with each doubling. */
const perDoubling = 0.01;
const usualNotes = 50;

/** The words of a query that a passage has, with one that no other passage has counting 1. */
function sharedWords({ concepts }: WeightedQuery, { passage }: RankedPassage, passages: number): number {
  const terms = new Set(allTermsOf(passage));
  const rarityOf = (matching: number): number =>
    Math.log(1 + (passages + imaginedPassages) / (Math.max(matching, 1) + 1));
  const shared = concepts.filter(({ term }) => terms.has(term));
  return shared.reduce((sum, concept) => sum + (concept.weight * rarityOf(concept.passages)) / rarityOf(1), 0);
}

/** Whether a passage has a word of a failure, or a part of one of its names, that is not routine or a file's ending. */
export function sharesSymptom({ concepts }: WeightedQuery, { passage }: RankedPassage, routine: Set<string>): boolean {
  const terms = new Set(allTermsOf(passage));
  const symptoms = concepts.flatMap(({ term, parts }) => [term, ...parts.filter((part) => part.length > 2)]);
  return symptoms.some((term) => terms.has(term) && !routine.has(term));
}

/** How well each of these passages, one for a note, fits a part of a prompt. `passages` counts the project's. */
export function fitsOf(query: WeightedQuery, ranked: RankedPassage[], passages: number): number[] {
  // A name from code says as much as a few words.
  const length = query.concepts.reduce((sum, concept) => sum + (isIdentifier(concept) ? 2 : concept.weight), 0);
  const missing = Math.max(usualWords - length, 0);
  const similarities = ranked.map(({ similarity = 0 }) => similarity).sort((a, b) => b - a);
  const nearby =
    similarities.slice(1, 1 + neighbours).reduce((sum, similarity) => sum + Math.max(similarity, 0), 0) / neighbours;
  return ranked.map((one) => {
    const words = Math.min(sharedWords(query, one, passages), mostWords);
    return one.similarity === undefined
      ? keywordWeights.word * words + keywordWeights.coverage * one.coverage - keywordWeights.brevity * missing
      : one.similarity + weights.word * words + weights.neighbours * nearby - weights.brevity * missing;
  });
}

/** The least fit with which a note comes, as one of `notes`. */
export function barFor({ kind }: Part, { note }: RankedPassage, notes: number): number {
  return note.kind === 'imported' ? bars.document : bars[kind] + perDoubling * Math.log2(notes / usualNotes);
}
