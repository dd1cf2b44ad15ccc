import type { Hit } from '../../protocol/recall/answer';
import { excerptOf } from '../../protocol/recall/plain-text';
import { isFraming } from '../recall/query';
import { mentions } from '../recall/weights';
import { termsOf, wordsOf } from '../text/terms';

/** A model puts things in its own words. Asking for more marks fair paraphrases; asking for less passes inventions. */
const sharedWords = 0.5;

/** Whether the passages have every figure of the statement, and enough of its words. It cannot see a reversed vectorQuery. */
export function isSupported(statement: string, passages: Hit[]): boolean {
  const terms = new Set(
    passages.flatMap((hit) => termsOf(`${hit.title}\n${hit.heading}\n${hit.state}\n${excerptOf(hit)}`)),
  );
  const has = (term: string): boolean => terms.has(term);
  const words = wordsOf(statement).filter((word) => !isFraming(word));
  // "30s" says what "30 seconds" does.
  const figuresHold = words.every(
    ({ text, term, parts }) => !/\d/.test(text) || has(term) || (/^\d+-?[a-z]+$/i.test(text) && has(parts[0] ?? '')),
  );
  const shared = words.reduce((sum, word) => sum + mentions(word, has), 0);
  return passages.length > 0 && figuresHold && shared >= words.length * sharedWords;
}
