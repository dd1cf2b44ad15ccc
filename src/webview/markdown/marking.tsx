import type { ComponentChild } from 'preact';
import { parseMarkdown } from './parser';

/** Takes each piece of a text's rendering in turn, and wraps what lies in the marked part. */
export type Marking = (piece: string) => ComponentChild;

const letter = /[\p{L}\p{N}]/gu;

function lettersShown(markdown: string): number {
  const leaves = parseMarkdown(markdown).flatMap((token) => token.children ?? [token]);
  return leaves.reduce((sum, { content }) => sum + (content.match(letter)?.length ?? 0), 0);
}

/** Markup has no place in the rendering, so the part is found by the letters and digits that are shown before it. */
export function markingOf(markdown: string, range: [number, number] | undefined): Marking {
  if (!range) return (piece) => piece;
  let [from, to] = [lettersShown(markdown.slice(0, range[0])), lettersShown(markdown.slice(0, range[1]))];
  return (piece) => {
    const letters = [...piece.matchAll(letter)].map(({ index }) => index);
    const [first, last] = [from, to];
    [from, to] = [from - letters.length, to - letters.length];
    if (last <= 0 || first >= letters.length || first >= last) return piece;
    const start = letters[first] ?? 0;
    const lastLetter = letters[last - 1] ?? piece.length;
    const end = lastLetter + (/^.[^\s\p{L}\p{N}]*/u.exec(piece.slice(lastLetter))?.[0].length ?? 0);
    return [piece.slice(0, start), <mark key="mark">{piece.slice(start, end)}</mark>, piece.slice(end)];
  };
}
