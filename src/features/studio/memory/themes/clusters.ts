import { setImmediate as nextTurn } from 'node:timers/promises';

/**
 * Groups items by Ward's method, which keeps groups of a like size. `distances` is the square matrix of squared
 * distances, and is used up.
 */
export async function clustersOf(distances: Float64Array[], count: number): Promise<number[][]> {
  const groups = new Map(distances.map((_, item) => [item, [item]]));
  const between = (a: number, b: number): number => distances[a]?.[b] ?? 0;
  while (groups.size > count) {
    const open = [...groups.keys()];
    let [into, from, least] = [0, 0, Infinity];
    for (const a of open) {
      const row = distances[a] as Float64Array;
      for (const b of open) if (b > a && (row[b] as number) < least) [into, from, least] = [a, b, row[b] as number];
    }
    const [kept = [], joined = []] = [groups.get(into), groups.get(from)];
    for (const [other, { length }] of groups) {
      const sum =
        (kept.length + length) * between(into, other) +
        (joined.length + length) * between(from, other) -
        length * least;
      const distance = sum / (kept.length + joined.length + length);
      (distances[into] as Float64Array)[other] = distance;
      (distances[other] as Float64Array)[into] = distance;
    }
    kept.push(...joined);
    groups.delete(from);
    await nextTurn();
  }
  return [...groups.values()].map((members) => members.sort((a, b) => a - b));
}
