import { findChanged } from './changed-code';
import { contextOf, findGap } from './context';
import { isLookAlike, ownCopy, twinsOf } from './copies';
import type { Fingerprint, Location, RangeFingerprint } from './fingerprint';
import { landmarksOf } from './landmarks';
import { Source, type Span } from './source';

export type { Fingerprint, Location };

// Two neighbours that fit less than this may be common phrases that happen to stand close.
const leastFitOfGap = 5;

function countLines(text: string): number {
  let count = 1;
  for (let at = text.indexOf('\n'); at >= 0 && at < text.length - 1; at = text.indexOf('\n', at + 1)) count++;
  return count;
}

/** `lines` are 1-based and inclusive, or null for the whole file. `path` only hints at the language. */
export function fingerprintOf(text: string, lines: [number, number] | null, path: string): Fingerprint {
  const source = new Source(text, path);
  if (!lines) return { version: 1, kind: 'file', digest: source.digest({ start: 0, end: source.length }) };

  const [first, last] = [lines[0], Math.min(lines[1], countLines(text))];
  const span = source.spanOf(first, last);
  const { start, end } = span;
  const search = { length: end - start, hash: source.hash(start, end), ...contextOf(source, span) };
  return {
    version: 1,
    kind: 'range',
    digest: source.digest(span),
    ...search,
    head: source.hash(start, start + 2),
    landmarks: landmarksOf(source, span),
    ...twinsOf(source, search, start),
    margins: [Math.max(0, (source.lineOf(start) ?? first) - first), Math.max(0, last - (source.lineOf(end - 1) ?? 1))],
  };
}

/** The span's lines, with as much of the range's margins as is still free of other code. */
function linesOf(source: Source, { start, end }: Span, { margins }: RangeFingerprint, text: string): [number, number] {
  const [first, last] = [source.lineOf(start) ?? 1, source.lineOf(end - 1) ?? 1];
  const above = source.lineOf(start - 1) ?? 0;
  const below = source.lineOf(source.pastComma(end)) ?? countLines(text) + 1;
  return [
    Math.min(first, Math.max(first - margins[0], above + 1)),
    Math.max(last, Math.min(last + margins[1], below - 1)),
  ];
}

/** Finds fingerprinted code in the file as it now is. */
export function locate(fingerprint: Fingerprint, text: string, path: string): Location {
  const source = new Source(text, path);
  if (fingerprint.kind === 'file') {
    const isSame = source.digest({ start: 0, end: source.length }) === fingerprint.digest;
    return { status: isSame ? 'same' : 'changed', lines: null };
  }
  if (fingerprint.length === 0)
    return { status: source.length === 0 ? 'same' : 'changed', lines: [1, countLines(text)] };

  const found = findGap(source, fingerprint);
  const gap = found && found.fit >= leastFitOfGap && found.fit > fingerprint.rival ? found : undefined;
  const copy = ownCopy(source, fingerprint);
  if (copy && source.digest(copy) === fingerprint.digest) {
    const isReplaced = gap && isLookAlike(source, fingerprint, copy, gap);
    return {
      status: isReplaced ? 'changed' : 'same',
      lines: linesOf(source, isReplaced ? gap : copy, fingerprint, text),
    };
  }
  const span = findChanged(source, fingerprint, gap);
  return span ? { status: 'changed', lines: linesOf(source, span, fingerprint, text) } : { status: 'gone' };
}
