import { areOpposites, gistOf, isNegated } from './opposites';

export interface Token {
  key: string;
  start: number;
  end: number;
}

export interface Sentence {
  text: string;
  tokens: Token[];
  key: string;
  /** Worked out when it is first needed. */
  gist?: string[];
}

/** More than this in one place is another statement. */
const maxReplaced = 3;
/** As in "does not … any more". */
const maxNegating = 4;
/** A single word between these names a tool or a place, even in lower case. */
const beforeName = /^(us(e[sd]?|ing)|prefer|with|via|mit|avec|con|com|utilise[rz]?|usar?|через|использу.*)$/;
const afterName = /^(|for|to|in|on|as|when|instead|rather|not|only|für|statt|pour|para|для)$/;
/** German gives every noun a capital. */
const germanArticle = /^(der|die|das|den|dem|des|eine?[mnrs]?|jede[mnrs]?|im|am|zum|zur|beim|vom)$/;

export const keyOf = (tokens: Token[]): string => tokens.map(({ key }) => key).join(' ');
const hasFigure = (word = ''): boolean => /\p{N}/u.test(word);
const written = ({ text }: Sentence, tokens: Token[]): string =>
  text.slice(tokens[0]?.start ?? 0, tokens.at(-1)?.end ?? 0);

/** A word that is set off by itself, as in "No, use the pool", denies nothing in its sentence. */
function denies({ text }: Sentence, tokens: Token[]): boolean {
  const isAside = ({ start, end }: Token): boolean =>
    /(^|, )$/.test(text.slice(0, start)) && /^[,:?]/.test(text.slice(end));
  return isNegated(keyOf(tokens.filter((token) => !isAside(token))));
}

/** "Run" and "runs". */
function isInflection(a: string, b = ''): boolean {
  const stem = Math.max(2, a.length - 3, b.length - 3);
  return a === b || (!hasFigure(a + b) && a.slice(0, stem) === b.slice(0, stem));
}

function haveOneGist(a: Sentence, b: Sentence): boolean {
  a.gist ??= gistOf(a.key);
  b.gist ??= gistOf(b.key);
  return (
    a.gist.length > 1 && a.gist.length === b.gist.length && a.gist.every((word, at) => isInflection(word, b.gist?.[at]))
  );
}

/** Two names have changed places around the words between them, as in "pnpm instead of yarn". */
function isSwap(mine: Token[], theirs: Token[]): boolean {
  const sizes = Array.from({ length: maxReplaced }, (_, at) => at + 1);
  const swaps = (head: number, tail: number): boolean => {
    const between = mine.slice(head, -tail);
    const isList = /^(and|or|und|oder|et|ou|y|e|o|и|или|和|或|と)?$/.test(keyOf(between));
    return !isList && keyOf([...mine.slice(-tail), ...between, ...mine.slice(0, head)]) === keyOf(theirs);
  };
  return mine.length === theirs.length && sizes.some((head) => sizes.some((tail) => swaps(head, tail)));
}

/** A figure, a unit, a sign or a name. Unlike a common word, it has no synonym. */
function isValue(sentence: Sentence, token: Token): boolean {
  const { text, tokens } = sentence;
  const before = tokens[tokens.indexOf(token) - 1]?.key;
  const word = written(sentence, [token]);
  if (/[^\p{L}\p{M}]|.\p{Lu}/u.test(word) || /[`_]/.test(text[token.start - 1] ?? '')) return true;
  if (before === undefined) return false;
  if (/^\p{Lu}/u.test(word)) return !germanArticle.test(before) && !/[:|]\W*$/.test(text.slice(0, token.start));
  const endsPhrase = afterName.test(tokens[tokens.indexOf(token) + 1]?.key ?? '');
  return /\p{N}$/u.test(before) || (beforeName.test(before) && endsPhrase);
}

/** Whether the words that stand in one place of two sentences exclude each other. */
function exclude(proposed: Sentence, mine: Token[], known: Sentence, theirs: Token[]): boolean {
  const onlyIn = (tokens: Token[], others: Token[]): Token[] =>
    tokens.filter(({ key }) => !others.some((other) => other.key === key));
  const [a, b] = [onlyIn(mine, theirs), onlyIn(theirs, mine)];
  if (a.some(({ key }) => b.some((other) => areOpposites(key, other.key)))) return true;
  // "30 s" and "30 seconds", or "Postgres" and "PostgreSQL".
  const abbreviates = (short: string, long: string): boolean =>
    !/\P{L}/u.test(long) && long.startsWith(short.replace(/(?<=..)s$/, ''));
  const unmatched = (sentence: Sentence, tokens: Token[], others: Token[]): boolean =>
    tokens.some(
      (token) =>
        isValue(sentence, token) &&
        !others.some(({ key }) => abbreviates(key, token.key) || abbreviates(token.key, key)),
    );
  return unmatched(proposed, a, b) && unmatched(known, b, a);
}

/**
 * The words that differ, if one sentence is the other negated, or with another value, an opposite or two names swapped.
 * Any other change may be a synonym, and is left to a reader.
 */
export function contradiction(proposed: Sentence, known: Sentence): { proposed: string; known: string } | undefined {
  const [a, b] = [proposed.tokens, known.tokens];
  if (Math.abs(a.length - b.length) > maxNegating || proposed.key === known.key) return undefined;
  const shortest = Math.min(a.length, b.length);
  let [head, tail] = [0, 0];
  while (head < shortest && a[head]?.key === b[head]?.key) head++;
  while (head + tail < shortest && a.at(-1 - tail)?.key === b.at(-1 - tail)?.key) tail++;
  const [mine, theirs] = [a.slice(head, a.length - tail), b.slice(head, b.length - tail)];

  const replaced = Math.max(mine.length, theirs.length);
  const isOneChange = replaced <= maxReplaced && head + tail >= Math.max(2, replaced);
  const isSameGist = haveOneGist(proposed, known);
  if (!isOneChange && !isSameGist && !isSwap(mine, theirs)) return undefined;
  const isTurned = denies(proposed, mine) !== denies(known, theirs);
  // "Not safe" and "unsafe" agree, so a negation counts only when nothing else has changed.
  const contradicts = isTurned
    ? isSameGist || /^[!=] [!=]$/.test(keyOf([...mine, ...theirs]))
    : isSwap(mine, theirs) || (isOneChange && exclude(proposed, mine, known, theirs));
  return contradicts ? { known: written(known, theirs), proposed: written(proposed, mine) } : undefined;
}
