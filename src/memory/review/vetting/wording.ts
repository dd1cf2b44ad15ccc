interface Token {
  key: string;
  start: number;
  end: number;
}

interface Sentence {
  text: string;
  tokens: Token[];
  key: string;
}

/** A text as sentences of words, without case, spacing or punctuation. No word is known by its meaning. */
export type Wording = Sentence[];

/** `known` and `proposed` are the words that differ, and one of them is empty when words were only put in or left out. */
export type Change = { kind: 'changed'; quote: string; known: string; proposed: string };
export type PlainRelation = { kind: 'same'; quote: string } | Change;

const unspaced = '\\p{sc=Han}\\p{sc=Hiragana}\\p{sc=Katakana}\\p{sc=Thai}\\p{sc=Lao}\\p{sc=Khmer}';
const letter = `(?:(?![${unspaced}])[\\p{L}\\p{N}\\p{M}])`;
const sign = '(?<![\\p{L}\\p{N}-])-{1,2}';
/** A figure or a name with what joins it, a character of a script without spaces, or an operator. */
const token = new RegExp(
  `(?:${sign})?${letter}+(?:(?:[._/]|(?<=\\d)[,:-](?=\\d))${letter}+)*|[${unspaced}]\\p{M}*|!(?=[=\\w])|[\\p{Sm}\\p{Sc}%^]`,
  'gu',
);
const lineMarker = /^[ \t]*(?:[-*+>]|#{1,6}|\d{1,3}[.)])[ \t]+/gm;
const sentenceBreak =
  /(?<=[.!?])(?<!^[ \t]{0,8}\d{1,3}\.)\s+|(?<=[。！？।؟])|\n[ \t\r]*\n|\n(?<=^#.{0,200}\n)|\n(?=[ \t]*(?:[-*+#|]|\d{1,3}[.)])\s)/m;

/** More than this in one place is another statement. */
const maxReplaced = 3;
/** A negation is a short word or two in any language. A longer addition, such as "do not forget to", is for a reader. */
const maxInserted = { tokens: 2, letters: 5 };
const maxSentences = 200;

export function wordingOf(text: string): Wording {
  return text
    .normalize('NFC')
    .split(sentenceBreak)
    .map((part) => {
      const sentence = part.replace(lineMarker, '').replace(/\s+/g, ' ').trim();
      const tokens = [...sentence.matchAll(token)].map(({ 0: written, index }) => ({
        // `-r` and `-R` are two flags.
        key: written.startsWith('-') ? written : written.toLowerCase(),
        start: index,
        end: index + written.length,
      }));
      return { text: sentence, tokens, key: keyOf(tokens) };
    })
    .filter(({ key }) => key);
}

const keyOf = (tokens: Token[]): string => tokens.map(({ key }) => key).join(' ');
const joined = (wording: Wording, part: 'key' | 'text'): string => wording.map((one) => one[part]).join(' ');
export const lengthOf = (wording: Wording): number => wording.reduce((sum, { tokens }) => sum + tokens.length, 0);

/** The tokens of `longer` that are left once `shorter` is taken out of it in order, if it can be. */
function insertedIn(longer: Token[], shorter: Token[]): Token[] | undefined {
  let matched = 0;
  const rest = longer.filter(({ key }) => key !== shorter[matched]?.key || !++matched);
  return matched === shorter.length ? rest : undefined;
}

/** Two names have changed places around the words between them, as in "pnpm instead of yarn". */
function isSwap(mine: Token[], theirs: Token[]): boolean {
  const sizes = Array.from({ length: maxReplaced }, (_, at) => at + 1);
  const swapped = (head: number, tail: number): Token[] => [
    ...mine.slice(-tail),
    ...mine.slice(head, -tail),
    ...mine.slice(0, head),
  ];
  return (
    mine.length === theirs.length &&
    sizes.some((head) =>
      sizes.some((tail) => head + tail < mine.length && keyOf(swapped(head, tail)) === keyOf(theirs)),
    )
  );
}

/** How one sentence is the other with something changed, if it is. */
function changeBetween(proposed: Sentence, known: Sentence): Change | undefined {
  const [a, b] = [proposed.tokens, known.tokens];
  if (Math.abs(a.length - b.length) >= maxReplaced || proposed.key === known.key) return undefined;
  const shortest = Math.min(a.length, b.length);
  let [head, tail] = [0, 0];
  while (head < shortest && a[head]?.key === b[head]?.key) head++;
  while (head + tail < shortest && a.at(-1 - tail)?.key === b.at(-1 - tail)?.key) tail++;
  const [mine, theirs] = [a.slice(head, a.length - tail), b.slice(head, b.length - tail)];

  const inserted = a.length > b.length ? insertedIn(mine, theirs) : insertedIn(theirs, mine);
  const replaced = Math.max(mine.length, theirs.length);
  const isPlain = inserted
    ? shortest >= 2 &&
      inserted.length <= maxInserted.tokens &&
      inserted.map(({ key }) => key).join('').length <= maxInserted.letters
    : (replaced <= maxReplaced && head + tail >= Math.max(2, replaced)) || isSwap(mine, theirs);
  const written = ({ text }: Sentence, tokens: Token[]): string =>
    text.slice(tokens[0]?.start ?? 0, tokens.at(-1)?.end ?? 0);
  if (!isPlain) return undefined;
  return { kind: 'changed', quote: known.text, known: written(known, theirs), proposed: written(proposed, mine) };
}

/** The same words, or the same with the end brought to the front: "By default it listens" and "It listens by default". */
function isSame(a: Sentence, b: Sentence): boolean {
  return a.key.length === b.key.length && ` ${a.key} ${a.key} `.includes(` ${b.key} `);
}

/** What can be said of two texts without understanding either. */
export function plainRelation(proposed: Wording, known: Wording): PlainRelation | undefined {
  if (proposed.length === 0) return undefined;
  if (joined(proposed, 'key') === joined(known, 'key')) return { kind: 'same', quote: joined(known, 'text') };
  const mine = proposed.slice(0, maxSentences);
  const twins = mine.map((sentence) => known.find((other) => isSame(sentence, other)));
  const repeated = twins.filter((twin) => twin !== undefined);
  // Steps in another order are other advice.
  const isInOrder = repeated.every(
    (twin, at) => at === 0 || known.includes(twin, known.indexOf(repeated[at - 1] ?? twin)),
  );
  if (repeated.length === proposed.length && isInOrder) return { kind: 'same', quote: joined(repeated, 'text') };

  const others = known.filter((other) => !repeated.includes(other)).slice(0, maxSentences);
  const changed = mine.flatMap((sentence, at) => {
    const [change] = twins[at] ? [] : others.flatMap((other) => changeBetween(sentence, other) ?? []);
    return change ? [{ sentence, change }] : [];
  });
  // Notes on different subjects share stock sentences, such as "Seen on 3 March".
  const shared = lengthOf([...repeated, ...changed.map(({ sentence }) => sentence)]);
  return 2 * shared >= Math.min(lengthOf(proposed), lengthOf(known)) ? changed[0]?.change : undefined;
}
