import { type Abbreviation, type Entry, factsOf, inline } from '../outline';
import type { Reading } from './entries';
import { factAt } from './facts';
import { kindAt, statementRefsIn, wordsAt } from './statement-refs';

const inBrackets = / \(([A-Z]{2,6})s?\)/g;
const most = 20;

/** The last words of `before`, if their initials spell `short`. */
function spelledOut(before: string, short: string): string | undefined {
  const words = before.split(' ');
  for (let count = 2; count <= short.length + 2; count++) {
    const phrase = words.slice(-count).join(' ');
    const parts = phrase.split(/[ -]/).filter((word, at) => at === 0 || !/^(of|and|for|the)$/.test(word));
    if (parts.map((word) => word.charAt(0).toUpperCase()).join('') === short) return phrase.replace(/['’]s$/, '');
  }
  return undefined;
}

/** The abbreviations in these entries that the notes spell out, as in "Launch Configuration (LC)". */
export function abbreviationsIn(entries: Entry[], readings: Reading[]): Abbreviation[] {
  const shown = entries.flatMap((entry) => [entry.title, ...factsOf(entry).map(inline)]).join(' ');
  const used = new Set(shown.match(/\b[A-Z]{2,6}(?=s?\b)/g));
  const found = new Map<string, Abbreviation>();
  for (const { note, passages } of readings) {
    for (const statement of statementRefsIn(passages.filter(({ text }) => /\([A-Z]{2,6}s?\)/.test(text)))) {
      const words = kindAt(statement) === 'sentence' && found.size < most ? wordsAt(statement) : '';
      for (const { 1: short = '', index } of words.matchAll(inBrackets)) {
        const text = found.has(short) || !used.has(short) ? undefined : spelledOut(words.slice(0, index), short);
        if (text)
          found.set(short, {
            short,
            meaning: { text, items: [], sources: factAt({ note, passages }, statement, 0).sources },
          });
      }
    }
  }
  return [...found.values()].sort((a, b) => a.short.localeCompare(b.short, 'en'));
}
