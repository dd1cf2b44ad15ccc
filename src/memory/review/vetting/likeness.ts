import { isFraming } from '../../recall/query';
import { namesIn } from '../../research/names';
import { termsOf, wordsOf } from '../../text/terms';

/** How a proposal stands to a text that is known already. */
export type Relation = 'repeats' | 'contradicts' | undefined;

const numberWords = 'zero one two three four five six seven eight nine ten eleven twelve'.split(' ');
const tens = new Map(
  Object.entries({ fifteen: 15, twenty: 20, thirty: 30, forty: 40, fifty: 50, sixty: 60, ninety: 90, hundred: 100 }),
);
const negation = /\b(?:not|never|no|cannot|disabled?|off(?! by)|false|forbidden|avoid)\b|n['’]t\b/gi;
const polarity = new Set(termsOf('enabled disabled off true false always allowed forbidden avoid'));

/** The figures in a text, however they are spelled. "One" is left out, being mostly no figure. */
function figuresIn(text: string): Set<string> {
  const lower = text.toLowerCase().replace(/(\d),(?=\d{3}\b)/g, '$1');
  const spelled = (lower.match(/[a-z]+/g) ?? [])
    .map((word) => tens.get(word) ?? numberWords.indexOf(word))
    .filter((value) => value > 1);
  return new Set([...(lower.match(/\d+(?:\.\d+)*/g) ?? []), ...spelled.map(String)]);
}

/** The words that say what a text is about, without the values that it gives. */
export function subjectTerms(text: string): Set<string> {
  const words = wordsOf(text).filter(
    (word) => !isFraming(word) && !polarity.has(word.term) && figuresIn(word.text).size === 0,
  );
  return new Set(
    words.flatMap(({ term, parts }) => (parts.length > 1 ? parts : [term])).filter((term) => term.length > 1),
  );
}

/** The share of `some` that `others` has. */
export function shareIn(some: Set<string>, others: Set<string>): number {
  return [...some].filter((term) => others.has(term)).length / (some.size || 1);
}

/** Each gives something that the other does not. One that only adds a figure is no contradiction. */
const differ = (a: Set<string>, b: Set<string>): boolean =>
  a.size > 0 && b.size > 0 && shareIn(a, b) < 1 && shareIn(b, a) < 1;

/**
 * `similarity` is undefined without vectors. The bars lean to warning: a needless warning costs the reviewer a
 * glance, and a missed one leaves a second note for good.
 */
export function relationOf(proposed: string, known: string, similarity = 0): Relation {
  const [mine, theirs] = [subjectTerms(proposed), subjectTerms(known)];
  const shared = (shareIn(mine, theirs) + shareIn(theirs, mine)) / 2;
  const isSameSubject = shared >= 0.7 || similarity >= 0.7 || (similarity >= 0.55 && shared >= 0.35);
  if (!isSameSubject) return undefined;
  if (differ(figuresIn(proposed), figuresIn(known))) return 'contradicts';

  const [myNames, theirNames] = [proposed, known].map((text) => new Set(termsOf(namesIn(text).join('\n')))) as [
    Set<string>,
    Set<string>,
  ];
  const isNegated = (text: string): boolean => (text.match(negation)?.length ?? 0) % 2 === 1;
  const isOpposite = shared >= 0.75 && isNegated(proposed) !== isNegated(known);
  const namesAnother =
    shared >= 0.6 && differ(myNames, theirNames) && shareIn(myNames, theirs) < 1 && shareIn(theirNames, mine) < 1;
  return isOpposite || namesAnother ? 'contradicts' : 'repeats';
}
