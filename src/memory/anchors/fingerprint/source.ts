import { createHash } from 'node:crypto';
import { normalise } from './normalise';
import type { Tokens } from './tokens';

/** Tokens from `start` up to, and without, `end`. */
export interface Span {
  start: number;
  end: number;
}

const base = 0x9e3779b1;

function hashOf(text: string): number {
  let hash = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return hash ^ (hash >>> 15);
}

function powerOfBase(exponent: number): number {
  let power = 1;
  for (let square = base, rest = exponent; rest > 0; rest >>>= 1, square = Math.imul(square, square)) {
    if (rest & 1) power = Math.imul(power, square);
  }
  return power;
}

/** A file's normalised tokens, with a hash for any run of them that does not read the run. */
export class Source {
  readonly length: number;
  private readonly tokens: Tokens;
  private readonly prefixes: Int32Array;

  constructor(text: string, path: string) {
    this.tokens = normalise(text, path);
    this.length = this.tokens.texts.length;
    this.prefixes = new Int32Array(this.length + 1);
    this.tokens.texts.forEach((token, at) => {
      this.prefixes[at + 1] = Math.imul(this.prefixes[at] ?? 0, base) + hashOf(token);
    });
  }

  /** A run that passes an edge of the file is cut there. */
  hash(start: number, end: number): number {
    const from = Math.min(Math.max(start, 0), this.length);
    const to = Math.min(end, this.length);
    return ((this.prefixes[to] ?? 0) - Math.imul(this.prefixes[from] ?? 0, powerOfBase(to - from))) >>> 0;
  }

  digest({ start, end }: Span): string {
    return createHash('sha256').update(this.tokens.texts.slice(start, end).join('\0')).digest('hex').slice(0, 16);
  }

  lineOf(at: number): number | undefined {
    return this.tokens.lines[at];
  }

  /** Whether a line break comes before this token. */
  breaksAt(at: number): boolean {
    return this.lineOf(at - 1) !== this.lineOf(at);
  }

  /** A list's last item gains a comma when another is added, so the comma after a range is neither in it nor context. */
  pastComma(at: number): number {
    return this.tokens.texts[at] === ',' ? at + 1 : at;
  }

  /** The tokens on these lines. Lines that have none stand for the next line that has, or else the last. */
  spanOf(first: number, last: number): Span {
    const { lines, texts } = this.tokens;
    const next = lines.findIndex((line) => line >= first);
    const start = next < 0 ? lines.indexOf(lines.at(-1) ?? 0) : next;
    if (start < 0) return { start: 0, end: 0 };
    const lastLine = Math.max(last, lines[start] ?? 0);
    const end = lines.findLastIndex((line) => line <= lastLine) + 1;
    return { start, end: texts[end - 1] === ',' && end - 1 > start ? end - 1 : end };
  }
}
