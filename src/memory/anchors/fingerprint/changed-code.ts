import { fitAfter, fitBefore } from './context';
import type { RangeFingerprint } from './fingerprint';
import { findByLandmarks } from './landmarks';
import type { Source, Span } from './source';

// Lower shares call fewer rewrites gone, and take more unrelated code for the anchored code.
const leastShare = { nearby: 0.25, moved: 0.5 };
const leastFitOfOneSide = 3;

/** Code that begins as the range did, with its old neighbour on one side. */
function findByOneSide(source: Source, print: RangeFingerprint): Span | undefined {
  const leastFit = Math.max(leastFitOfOneSide, print.rival + 1);
  let head: number | undefined;
  for (let at = 0; at <= source.length; at++) {
    const isNear = head !== undefined && at - head <= 2 * print.length + 8;
    if (head !== undefined && isNear && fitAfter(source, print, at) >= leastFit) return { start: head, end: at };
    if (source.hash(at, at + 2) !== print.head) continue;
    head = at;
    if (fitBefore(source, print, at) >= leastFit) return { start: at, end: Math.min(source.length, at + print.length) };
  }
  return undefined;
}

/** Where code that is no longer the same now stands. `gap` is what lies between its old neighbours, if they remain. */
export function findChanged(source: Source, print: RangeFingerprint, gap: Span | undefined): Span | undefined {
  const marked = findByLandmarks(source, print);
  const isMoved = marked && marked.share >= leastShare.moved;
  if (!gap) return marked && marked.share >= leastShare.nearby ? marked : findByOneSide(source, print);
  if (gap.start === gap.end) return isMoved ? marked : undefined;
  return isMoved && (marked.end <= gap.start || marked.start >= gap.end) ? marked : gap;
}
