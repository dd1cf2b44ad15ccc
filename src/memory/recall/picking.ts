import type { StoredPassage } from '../ports/passage-index';
import type { Passage } from '../text/passages';
import { initialsOf, termsOf } from '../text/terms';
import { type Pick, type Span, textOf } from './excerpt';
import type { RankedPassage } from './ranking';
import { mentions, type WeightedQuery } from './weights';

/** A word that the heading has already says little about which statement under it is meant. */
const knownFromContext = 0.3;
export const leansOnPrevious =
  /^\W*(it|its|they|this|that|these|those|so|therefore|hence|however|but|instead|because)\b/i;

function statementScores(query: WeightedQuery, passage: StoredPassage): number[] {
  const context = new Set(passage.contextTerms.split(' '));
  const weights = query.concepts.map((concept) => {
    const isKnown = concept.inherited || mentions(concept, (term) => context.has(term)) === 1;
    return concept.share * (isKnown ? knownFromContext : 1);
  });
  const initials = initialsOf(query.terms.map(({ term }) => term));
  return passage.statements.map(({ kind, start, end }) => {
    if (kind === 'table_header') return -1;
    const text = passage.text.slice(start, end);
    const own = new Set(termsOf(text, initials));
    const has = (term: string): boolean => own.has(term);
    const score = query.concepts.reduce((sum, concept, at) => sum + (weights[at] ?? 0) * mentions(concept, has), 0);
    // A question in a note repeats the asker's words and answers nothing.
    return text.endsWith('?') ? score * 0.7 : score;
  });
}

/** The focus with the sentences that it cannot be understood without, and then those that go on from it. */
export function spanAround(passage: Passage, focus: number, length: number): Span {
  const { statements } = passage;
  const span = { first: focus, last: focus };
  if (statements[focus]?.kind !== 'sentence') return span;
  const at = (index: number): string => textOf(passage, { first: index, last: index });
  const fits = (first: number, last: number, max: number): boolean => textOf(passage, { first, last }).length <= max;

  if (
    statements[focus - 1]?.kind === 'sentence' &&
    leansOnPrevious.test(at(focus)) &&
    fits(focus - 1, focus, length * 1.5)
  )
    span.first--;
  for (let introduced = false; span.last + 1 < statements.length; span.last++) {
    introduced ||= /[:?]$/.test(at(span.last));
    const between = passage.text.slice(statements[span.last]?.end, statements[span.last + 1]?.start);
    const isSameParagraph =
      statements[span.last + 1]?.kind === 'sentence' &&
      !/\n\s*\n/.test(between) &&
      !/^([-*+]|\d+[.)])\s/.test(at(span.last + 1));
    if (!(introduced || isSameParagraph) || !fits(span.first, span.last + 1, introduced ? length * 2 : length)) break;
  }
  if (statements[span.last]?.kind === 'table_header') span.last--;
  return span;
}

/** A whole passage, or `length` characters of it, around the statement that has most of the question's words. */
export function pick(query: WeightedQuery, ranked: RankedPassage, length?: number): Pick & RankedPassage {
  const { passage } = ranked;
  const scores = statementScores(query, passage);
  const best = Math.max(...scores);
  const focus = scores.indexOf(best);
  const span = length === undefined ? { first: 0, last: scores.length - 1 } : spanAround(passage, focus, length);
  return { ...ranked, focus, isMatch: best > 0, ...span };
}
