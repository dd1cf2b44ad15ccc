import type { Syntax } from './syntax';
import { codeBeside, isCloser, isOpener, isWord, type Tokens, without } from './tokens';

interface Bracket {
  text: string;
  /** Whether a comma would make a tuple of its one value. */
  needsComma: boolean;
}

const beforeLeadingBar = new Set(['=', ':', '(', '<', '[', ',', '=>', '?', 'as', 'extends']);

function opensTuple(before: string): boolean {
  return isWord(before) ? /^(?:in|return|yield|else|let)$/.test(before) : !/^[)\]>!]$/.test(before);
}

/** Drops the commas, semicolons and bars that are there or not by a formatter's choice. */
export function withoutOptionalPunctuation(tokens: Tokens, { family }: Syntax): Tokens {
  const { texts } = tokens;
  const hasTuples = family === 'python' || family === 'rust';
  const open: Bracket[] = [];
  return without(tokens, (text, at) => {
    if (isOpener(text))
      open.push({ text, needsComma: hasTuples && text === '(' && opensTuple(codeBeside(texts, at, -1)) });
    if (isCloser(text)) open.pop();
    const bracket = open.at(-1);
    if (text === '|') return family === 'script' && beforeLeadingBar.has(codeBeside(texts, at, -1));
    if (text === ';') {
      if (family === 'style') return codeBeside(texts, at, 1) === '}';
      return (family === 'script' || family === 'go' || family === 'python') && bracket?.text !== '(';
    }
    if (text !== ',') return false;
    if (bracket?.needsComma) {
      bracket.needsComma = false;
      return false;
    }
    const after = codeBeside(texts, at, 1);
    // rustfmt ends a `where` clause with a comma, and takes it from a match arm that is a block.
    if (family === 'rust' && (after === '{' || texts[at - 1] === '}')) return true;
    return isCloser(after) || after === '>';
  });
}
