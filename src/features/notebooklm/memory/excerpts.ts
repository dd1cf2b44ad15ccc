import { isFraming } from '../../../memory/recall/query';
import { statementsOf } from '../../../memory/text/statements';
import { termsOf, wordsOf } from '../../../memory/text/terms';
import type { NotebookCitation } from '../protocol/notebooklm';

export type Recovered = Pick<NotebookCitation, 'excerpt' | 'recovery'>;

/** How far an excerpt may grow at each end, and how much of a source is searched by words. */
const reach = 500;
const maxSearched = 1_000_000;
/** Below this share of a statement's words, showing no excerpt is better than showing a wrong one. */
const sharedWords = 0.5;
const ellipses = /^(?:…|\.\.\.)|(?:…|\.\.\.)$/g;
const marker = /\[(\d+(?:\s*[,–-]\s*\d+)*)\]/g;

export function isCut(citedText: string): boolean {
  return /^(?:\p{Ll}|…|\.\.\.)|\.\.\.$/u.test(citedText) || !/[.!?。！？]["'”’)\]]*$/.test(citedText);
}

function sentencesOf(text: string): string[] {
  return text
    .split(/\n\s*\n|\n(?=\s*(?:[-*•#]|\d+\.)|\p{Lu})/u)
    .flatMap((part) =>
      statementsOf(part, { kind: 'prose', start: 0, end: part.length }).map(({ start, end }) => part.slice(start, end)),
    );
}

function points(list: string, n: number): boolean {
  return list.split(',').some((part) => {
    const [from = 0, to = from] = part.split(/[–-]/).map(Number);
    return from <= n && n <= to;
  });
}

/** The sentence that stands before the first `[n]`, which may also be written `[1, 2]` or `[1-3]`. */
export function statementCiting(answer: string, n: number): string {
  const found = [...answer.matchAll(marker)].find(([, list = '']) => points(list, n));
  return (found && sentencesOf(answer.slice(0, found.index).replace(marker, '')).at(-1)) ?? '';
}

/** NotebookLM joins a quote's blocks with nothing and a source's with line breaks, so white space counts for nothing. */
function locate(text: string, quote: string): [number, number] | undefined {
  const wanted = quote.replace(/\s/g, '');
  const at = wanted ? text.replace(/\s/g, '').indexOf(wanted) : -1;
  if (at < 0) return undefined;
  const offsetOf = (count: number): number => {
    let left = count;
    for (const { 0: word, index } of text.matchAll(/\S+/g)) {
      if (left < word.length) return index + left;
      left -= word.length;
    }
    return text.length;
  };
  return [offsetOf(at), offsetOf(at + wanted.length - 1) + 1];
}

/** The quote as the source has it, from the start of its first sentence to the end of its last. */
function extended(text: string, [from, to]: [number, number]): string {
  const edge = Math.max(0, from - reach);
  const around = text.slice(edge, to + reach);
  let [start, end, position] = [from - edge, to - edge, 0];
  for (const sentence of sentencesOf(around)) {
    const begins = around.indexOf(sentence, position);
    position = begins + sentence.length;
    if (begins < start && position > start) start = begins;
    if (begins < end && position > end) end = position;
  }
  return around.slice(start, end).toWellFormed();
}

function closest(text: string, statement: string): string | undefined {
  const wanted = new Set(wordsOf(statement).flatMap((word) => (isFraming(word) ? [] : [word.term])));
  let best = { shared: 0, sentence: '' };
  for (const sentence of sentencesOf(text.slice(0, maxSearched))) {
    const shared = new Set(termsOf(sentence).filter((term) => wanted.has(term))).size;
    if (shared > best.shared) best = { shared, sentence };
  }
  return best.shared >= Math.max(2, wanted.size * sharedWords) ? best.sentence : undefined;
}

/** A whole excerpt from the source's text. A quote that NotebookLM gave is never swapped for a guess. */
export function recoverExcerpt(text: string, citedText: string, statement: string): Recovered {
  if (!citedText) {
    const excerpt = closest(text, statement);
    return excerpt ? { excerpt, recovery: 'matched' } : { excerpt: '', recovery: null };
  }
  const range = locate(text, citedText) ?? locate(text, citedText.replace(ellipses, ''));
  const excerpt = range ? extended(text, range) : citedText;
  return { excerpt, recovery: excerpt.replace(/\s/g, '') === citedText.replace(/\s/g, '') ? null : 'extended' };
}
