import { contradiction, keyOf, type Sentence } from '../../text/sentence-change';

/** A text as sentences of words, without case, spacing or punctuation. */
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

const joined = (wording: Wording, part: 'key' | 'text'): string => wording.map((one) => one[part]).join(' ');
export const lengthOf = (wording: Wording): number => wording.reduce((sum, { tokens }) => sum + tokens.length, 0);

function changeBetween(proposed: Sentence, known: Sentence): Change | undefined {
  const words = contradiction(proposed, known);
  return words && { kind: 'changed', quote: known.text, ...words };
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
