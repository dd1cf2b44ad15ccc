import { type Pick, textOf } from './excerpt';

/** Without the picks that repeat an earlier one's passage, or its very words, as a note shared between projects does. */
export function distinct<Picked extends Pick>(picks: Picked[]): Picked[] {
  const seen = new Set<string | number>();
  return picks.filter((pick) => {
    const marks = [pick.passage.key, textOf(pick.passage, pick)];
    const isNew = !marks.some((mark) => seen.has(mark));
    for (const mark of marks) seen.add(mark);
    return isNew;
  });
}

/** Every list's first, then every second, so that a long list leaves room for the others. */
export function interleaved<Item>(lists: Item[][]): Item[] {
  const depth = Math.max(0, ...lists.map(({ length }) => length));
  return Array.from({ length: depth }, (_, place) => lists.flatMap((list) => list.slice(place, place + 1))).flat();
}

/** The picks interleaved. A repeat stays in the earlier list. */
export function inTurn(lists: Pick[][]): Pick[] {
  const kept = new Set(distinct(lists.flat()));
  return interleaved(lists).filter((pick) => kept.has(pick));
}
