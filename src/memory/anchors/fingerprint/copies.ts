import { type Context, fitAfter, fitBefore, fitOf } from './context';
import type { RangeFingerprint } from './fingerprint';
import type { Source, Span } from './source';

type Search = Context & Pick<RangeFingerprint, 'hash' | 'length'>;
type CopyCounts = Pick<RangeFingerprint, 'copies' | 'rank' | 'rival'>;

export interface Copy extends Span {
  /** How well the context fits it. */
  fit: number;
}

// A longer range that turns up unchanged elsewhere has moved. A shorter one may be a coincidence.
const longestCoincidence = 24;

/**
 * The runs that have the range's tokens. One that shares a line with other code counts only beside its old neighbours:
 * then a formatter joined the lines, and otherwise the line was extended, as `30` is in `30 * 2`.
 */
function* copiesOf(source: Source, search: Search): Generator<Copy> {
  for (let start = 0, end = search.length; end <= source.length; start++, end++) {
    if (source.hash(start, end) !== search.hash) continue;
    const before = fitBefore(source, search, start);
    const after = fitAfter(source, search, end);
    const startsLine = source.breaksAt(start);
    const endsLine = source.breaksAt(end) || source.breaksAt(source.pastComma(end));
    if ((before > 0 || startsLine) && (after > 0 || endsLine)) yield { start, end, fit: before + after };
  }
}

/** What it takes to tell the range at `start` from identical ones later. */
export function twinsOf(source: Source, search: Search, start: number): CopyCounts {
  const twins = { copies: 1, rank: 0, rival: 0 };
  for (const copy of copiesOf(source, search)) {
    if (copy.start === start) continue;
    twins.copies++;
    if (copy.start < start) twins.rank++;
    twins.rival = Math.max(twins.rival, copy.fit);
  }
  return twins;
}

/** The copy that is the anchored one, unless all that remain are its twins. */
export function ownCopy(source: Source, print: RangeFingerprint): Copy | undefined {
  let best: Copy | undefined;
  let count = 0;
  for (const copy of copiesOf(source, print)) {
    if (!best || copy.fit > best.fit || (copy.fit === best.fit && count === print.rank)) best = copy;
    count++;
  }
  return best && (count >= print.copies || best.fit > print.rival) ? best : undefined;
}

/** Whether the range was replaced by what is in `gap`, so that `copy` is other code that happens to match it. */
export function isLookAlike(source: Source, print: RangeFingerprint, copy: Copy, gap: Span): boolean {
  const isApart = copy.end <= gap.start || copy.start >= gap.end;
  if (!isApart || gap.start === gap.end || fitOf(source, print, gap) <= copy.fit) return false;
  if (print.copies > 1) return true;
  const keepsNeighbour =
    fitBefore(source, print, copy.start) > fitBefore(source, print, gap.start) ||
    fitAfter(source, print, copy.end) > fitAfter(source, print, gap.end);
  return print.length <= longestCoincidence && !keepsNeighbour;
}
