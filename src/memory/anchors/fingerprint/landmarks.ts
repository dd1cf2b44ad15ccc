import type { RangeFingerprint } from './fingerprint';
import type { Source, Span } from './source';

type Landmark = RangeFingerprint['landmarks'][number];

const width = 3;
// More would find code that changed more, and every anchor would take more room.
const mostLandmarks = 24;

function spread<Item>(items: Item[], most: number): Item[] {
  if (items.length <= most) return items;
  return Array.from({ length: most }, (_, at) => items[Math.round((at * (items.length - 1)) / (most - 1))] as Item);
}

/** For each hash, where it occurs in the file if it does so once. */
function solePlaces(source: Source, landmarks: Landmark[]): Map<number, number> {
  const wanted = new Set(landmarks.map(([, hash]) => hash));
  const places = new Map<number, number>();
  for (let at = 0; at + width <= source.length; at++) {
    const hash = source.hash(at, at + width);
    if (!wanted.has(hash)) continue;
    if (places.delete(hash)) wanted.delete(hash);
    else places.set(hash, at);
  }
  return places;
}

export function landmarksOf(source: Source, { start, end }: Span): Landmark[] {
  const offsets = Array.from({ length: Math.max(0, end - start - width + 1) }, (_, offset) => offset);
  const runs = spread(offsets, 20 * mostLandmarks).map(
    (offset): Landmark => [offset, source.hash(start + offset, start + offset + width)],
  );
  const places = solePlaces(source, runs);
  return spread(
    runs.filter(([, hash]) => places.has(hash)),
    mostLandmarks,
  );
}

/** The stretch where most landmarks still stand together, and the share of them that do. */
export function findByLandmarks(source: Source, print: RangeFingerprint): (Span & { share: number }) | undefined {
  const places = solePlaces(source, print.landmarks);
  const found = print.landmarks
    .flatMap(([offset, hash]) => {
      const at = places.get(hash);
      return at === undefined ? [] : [{ at, offset }];
    })
    .sort((one, other) => one.at - other.at);
  const [together = []] = found
    .map((from) => found.filter(({ at }) => at >= from.at && at - from.at <= 2 * print.length + 20))
    .sort((one, other) => other.length - one.length);
  const [first, last] = [together[0], together.at(-1)];
  if (!first || !last) return undefined;
  return {
    start: Math.max(0, first.at - first.offset),
    end: Math.min(source.length, last.at - last.offset + print.length),
    share: together.length / print.landmarks.length,
  };
}
