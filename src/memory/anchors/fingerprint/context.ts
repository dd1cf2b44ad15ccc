import type { RangeFingerprint } from './fingerprint';
import type { Source, Span } from './source';

export type Context = Pick<RangeFingerprint, 'before' | 'after'>;

const sizes = [2, 4, 8, 16, 32, 64, 128, 256];

export function contextOf(source: Source, { start, end }: Span): Context {
  const next = source.pastComma(end);
  return {
    before: sizes.map((size) => source.hash(start - size, start)),
    after: sizes.map((size) => source.hash(next, next + size)),
  };
}

/** How many of the ever longer runs before the range also come before `start`. */
export function fitBefore(source: Source, { before }: Context, start: number): number {
  let fit = 0;
  while (fit < sizes.length && source.hash(start - (sizes[fit] ?? 0), start) === before[fit]) fit++;
  return fit;
}

export function fitAfter(source: Source, { after }: Context, end: number): number {
  const next = source.pastComma(end);
  let fit = 0;
  while (fit < sizes.length && source.hash(next, next + (sizes[fit] ?? 0)) === after[fit]) fit++;
  return fit;
}

export function fitOf(source: Source, context: Context, { start, end }: Span): number {
  return fitBefore(source, context, start) + fitAfter(source, context, end);
}

/** The stretch between what came before the range and what came after it, whatever it now holds. */
export function findGap(source: Source, print: RangeFingerprint): (Span & { fit: number }) | undefined {
  // Wider would follow code that grew more, and would pair up more contexts that only look alike.
  const widest = 3 * print.length + 60;
  const latestStarts: number[] = [];
  let best: (Span & { fit: number }) | undefined;
  for (let end = 0; end <= source.length; end++) {
    for (let rung = fitBefore(source, print, end) - 1; rung >= 0; rung--) latestStarts[rung] = end;
    const after = fitAfter(source, print, end);
    if (after === 0) continue;
    const rung = latestStarts.findLastIndex((start) => end - start <= widest);
    const fit = rung + 1 + after;
    if (rung >= 0 && fit > (best?.fit ?? 0)) best = { start: latestStarts[rung] ?? end, end, fit };
  }
  return best;
}
