import type { Hit } from '../../protocol/recall/answer';
import { excerptOf } from '../../protocol/recall/plain-text';
import { isFraming } from '../recall/query';
import { termsOf, type Word, wordsOf } from '../text/terms';

/** A model puts things in its own words. Asking for more marks fair paraphrases; asking for less passes inventions. */
const sharedWords = 0.5;

/** The words of a statement that could be true or false of a passage. */
export const claimedWords = (statement: string): Word[] => wordsOf(statement).filter((word) => !isFraming(word));

/** A capital letter says nothing at the start of a sentence, a clause or a cell. */
function namesIn(statement: string): Word[] {
  return wordsOf(statement.match(/(?<=[\p{L}\p{N},] +[*_`"(]*)\p{Lu}[\p{L}\p{N}]+/gu)?.join(' ') ?? '');
}

const sourceOf = (passages: Hit[]): string =>
  passages.map((hit) => `${hit.title}\n${hit.heading}\n${hit.state}\n${excerptOf(hit)}`).join('\n');

const negation = /\b(no|not|never|cannot|without)\b|n['’]t\b/i;
/** An answer to "why" needs one of these, whichever its passage has. */
const connective = /\b(since|because|therefore|thus|so)\b/gi;

/** Whether a text has a word, or a negation, that its passages lack. */
export function addsWords(text: string, passages: Hit[]): boolean {
  const source = sourceOf(passages);
  const terms = new Set(termsOf(source));
  return (
    claimedWords(text.replace(connective, '')).some(({ term }) => !terms.has(term)) ||
    (negation.test(text) && !negation.test(source))
  );
}

/**
 * Whether the passages have every figure and name of the statement, and enough of its other words.
 * It compares words, so it cannot see a reversed sense.
 */
export function isSupported(statement: string, passages: Hit[]): boolean {
  const source = sourceOf(passages);
  const terms = new Set(termsOf(source));
  const has = ({ term, parts }: Word): boolean =>
    terms.has(term) || (parts.length > 0 && parts.every((part) => terms.has(part)));
  const words = claimedWords(statement);
  const [first, second] = words;
  // "Kafka." can be an answer, and "Sure." is none, though a passage may say "make sure".
  if (!first || (!second && !source.includes(first.text))) return false;
  // "30s" says what "30 seconds" does.
  const figuresHold = words.every(
    ({ text, term, parts }) =>
      !/\d/.test(text) || terms.has(term) || (/^\d+-?[a-z]+$/i.test(text) && terms.has(parts[0] ?? '')),
  );
  return figuresHold && namesIn(statement).every(has) && words.filter(has).length >= words.length * sharedWords;
}
