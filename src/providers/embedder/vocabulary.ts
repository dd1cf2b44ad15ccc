import { readFileSync } from 'node:fs';

const shortestWord = 2;
const shortestRoot = 4;
const longestEnding = 4;

/** The English words that the built-in network has learnt whole. It spells out any other from fragments. */
export class Vocabulary {
  private readonly words: Set<string> | undefined;

  constructor(tokenizerFile: string) {
    try {
      this.words = new Set(readFileSync(tokenizerFile, 'latin1').match(/(?<=")[a-z]+(?=": ?\d)/g));
    } catch {
      // Without its files the embedder fails at its first use, and says why.
    }
  }

  /** Also true for a known word with an ending. */
  has(written: string): boolean {
    if (!this.words) return true;
    const word = written.toLowerCase();
    const shortest = Math.max(word.length > shortestWord ? shortestRoot : shortestWord, word.length - longestEnding);
    for (let length = word.length; length >= shortest; length--) if (this.words.has(word.slice(0, length))) return true;
    return false;
  }
}
