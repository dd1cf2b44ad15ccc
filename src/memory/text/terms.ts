import { stem } from 'porter2';
import { irregularVerbs } from './irregular-verbs';
import { plainSpelling, withoutInflection } from './spelling';
import { stopWords } from './stop-words';

/** A word as it was written, and the terms that find it. */
export interface Word {
  text: string;
  /** The stem of a plain word, or an identifier in lower case. */
  term: string;
  /** What an identifier is made of: `getRetryPolicy` has `get`, `retri` and `polici`. */
  parts: readonly string[];
}

const unspaced = '\\p{sc=Han}\\p{sc=Hiragana}\\p{sc=Katakana}\\p{sc=Hangul}\\p{sc=Thai}\\p{sc=Lao}\\p{sc=Khmer}ー';
const unspacedRun = new RegExp(`[${unspaced}]+`, 'gu');
const startsUnspaced = new RegExp(`^[${unspaced}]`, 'u');
const asciiWord = /\w{1,200}(?:[.\-/:'@]\w{1,200}){0,30}(?:(?:\+\+|#)(?!\w))?/g;
const anyWord = /[\p{L}\p{N}\p{M}_]{1,200}(?:[.\-/:'@][\p{L}\p{N}\p{M}_]{1,200}){0,30}(?:(?:\+\+|#)(?!\w))?/gu;
const partBoundary = /[._\-/:'@+#]+|(?<=\p{Ll})(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll}{2})|(?<=^\d+)(?=[a-z]{1,3}$)/u;
const linkTarget = /\]\([^()\s]{1,500}\)/g;
const noParts: readonly string[] = [];
const maxTermLength = 120;
const plainWord = /^[A-Za-z][a-z]{0,11}$/;
const maxRemembered = 100_000;

/**
 * Text repeats its words, and stemming is most of the cost of indexing. A stop word has an empty stem.
 * Only short words are kept, because a longer slice of a string would keep its whole document alive.
 */
const stems = new Map<string, string>();

function plainTerm(word: string): string {
  const lower = word.toLowerCase();
  let term = stems.get(lower);
  if (term === undefined) {
    if (stems.size >= maxRemembered) stems.clear();
    term = termOf(lower) ?? '';
    stems.set(lower, term === lower ? lower : term);
  }
  return term;
}

function termOf(word: string): string | undefined {
  const lower = word.toLowerCase();
  if (!lower || stopWords.has(lower)) return undefined;
  return /^[a-z]+$/.test(lower) ? stem(irregularVerbs.get(lower) ?? lower) : withoutInflection(lower);
}

function analyse(written: string): Word | null {
  if (stopWords.has(written.toLowerCase())) return null;
  const text = written.replace(/'(s|re|ve|ll|d|m)$/i, '').replace(/^_+|_+$/g, '');
  const pieces = text.split(partBoundary);
  if (pieces.length === 1) {
    const term = termOf(text)?.slice(0, maxTermLength).toWellFormed();
    return term ? { text, term, parts: [] } : null;
  }
  // `10.2.0.0/16` and `src/retry.ts` are also found by `10.2.0.0` and `retry.ts`.
  const segments = /[/:@]/.test(text) ? text.split(/[/:@]/).filter((segment) => /[._-]/.test(segment)) : [];
  const isLanguageName = /^\w(\+\+|#)$/.test(text);
  const parts = isLanguageName ? [] : [...segments, ...pieces].flatMap((piece) => termOf(piece) ?? []);
  // Stemmed like a plain word, so that `PostgreSQL` and `postgresql` are the same term.
  const term = (termOf(text) ?? text.toLowerCase()).slice(0, maxTermLength).toWellFormed();
  return { text, term, parts: parts.filter((part) => part.length <= maxTermLength) };
}

function wordOf(written: string): Word | null {
  if (!plainWord.test(written)) return analyse(written);
  const term = plainTerm(written);
  return term ? { text: written, term, parts: noParts } : null;
}

/** Scripts without spaces are searched by overlapping pairs of characters, and by single ones. */
function pairsOf(run: string): Word[] {
  const characters = [...run];
  if (characters.length === 1) return [{ text: run, term: run, parts: [] }];
  return characters.slice(1).map((second, index) => {
    const first = characters[index] ?? '';
    return { text: first + second, term: first + second, parts: [first, second] };
  });
}

const irregularTerms = [...irregularVerbs].map(([form, base]) => [form, stem(base)] as const);

type Initials = ReadonlySet<number>;

/** The first two letters, in either case. */
const initialOf = (word: string): number => (word.charCodeAt(0) | 32) * 128 + (word.charCodeAt(1) | 32);

/** How the words that have one of these terms start. */
export function initialsOf(terms: string[]): Initials {
  const irregular = irregularTerms.filter(([, term]) => terms.includes(term)).map(([form]) => form);
  return new Set([...terms, ...irregular].map(initialOf));
}

/** The words of `text` that carry meaning, in order, whatever their case and accents. */
export function wordsOf(text: string, initials?: Initials): Word[] {
  const visible = text.replace(linkTarget, ']');
  const isAscii = !/[\u0080-\uffff]/.test(visible);
  const words: Word[] = [];
  for (const written of (isAscii
    ? visible.match(asciiWord)
    : plainSpelling(visible).replace(unspacedRun, ' $& ').match(anyWord)) ?? []) {
    if (!isAscii && startsUnspaced.test(written)) {
      words.push(...pairsOf(written));
      continue;
    }
    if (initials && !initials.has(initialOf(written)) && plainWord.test(written)) continue;
    const word = wordOf(written);
    if (word) words.push(word);
  }
  return words;
}

/** With `initials`, it may leave out the words that start otherwise, which saves stemming them. */
export function termsOf(text: string, initials?: Initials): string[] {
  const terms: string[] = [];
  for (const { term, parts } of wordsOf(text, initials)) {
    terms.push(term);
    if (parts.length) terms.push(...parts);
  }
  return terms;
}

/** A name from code or operations, such as `retry_policy`, `v1.2.3`, `C++` or `ECONNRESET`, and no product name or plain word. */
export function isIdentifier({ text }: Word): boolean {
  return /_|\+\+|#|\w[./:]\w\w|\d[.-]\d|^[a-z]+[A-Z][a-z]|^[A-Z]{6,}$|^[A-Z]+-\d/.test(text);
}
