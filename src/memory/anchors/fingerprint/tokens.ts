/** Two parallel arrays, since a large file has millions of tokens. Lines are 1-based. */
export interface Tokens {
  texts: string[];
  lines: number[];
}

/** The first character of a token that is not code, so that it never equals one that is. */
export const mark = { string: '\t', comment: ' ', depth: '\n' } as const;

export const isOpener = (text: string): boolean => text === '(' || text === '[' || text === '{';
export const isCloser = (text: string): boolean => text === ')' || text === ']' || text === '}';
export const isWord = (text: string): boolean => /^[\w$\u0080-\uffff]/.test(text);

/** The token of code nearest to `at` in one direction, or an empty string at the file's edge. */
export function codeBeside(texts: string[], at: number, step: 1 | -1): string {
  let next = at + step;
  while (texts[next]?.[0] === mark.comment) next += step;
  return texts[next] ?? '';
}

/** Removes tokens in place, once each has been judged among all its neighbours. */
export function without(tokens: Tokens, isDropped: (text: string, at: number) => boolean): Tokens {
  const { texts, lines } = tokens;
  const dropped = new Uint8Array(texts.length).map((_, at) => Number(isDropped(texts[at] ?? '', at)));
  let kept = 0;
  for (let at = 0; at < texts.length; at++) {
    if (dropped[at]) continue;
    texts[kept] = texts[at] ?? '';
    lines[kept++] = lines[at] ?? 0;
  }
  texts.length = lines.length = kept;
  return tokens;
}
