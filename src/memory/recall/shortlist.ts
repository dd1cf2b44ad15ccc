import { noteNumberOf, passagesPerNote } from '../ports/passage-index';
import type { WeightedTerm } from './weights';

interface Matches {
  keys: Float64Array;
  scores: Float32Array;
}

/** The rarest terms decide the shortlist. More would only slow down a very long question. */
const maxTerms = 24;

function merge(matches: Matches, { keys, passageWeight }: WeightedTerm): Matches {
  const size = matches.keys.length + keys.length;
  const merged = { keys: new Float64Array(size), scores: new Float32Array(size) };
  let [left, right, length] = [0, 0, 0];
  while (left < matches.keys.length || right < keys.length) {
    const a = left < matches.keys.length ? (matches.keys[left] as number) : Infinity;
    const b = right < keys.length ? (keys[right] as number) : Infinity;
    let score = 0;
    if (a <= b) score += matches.scores[left++] as number;
    if (b <= a) {
      score += passageWeight;
      right++;
    }
    merged.keys[length] = Math.min(a, b);
    merged.scores[length++] = score;
  }
  return { keys: merged.keys.subarray(0, length), scores: merged.scores.subarray(0, length) };
}

/** The first place in ascending `keys` that holds `key` or more. */
export function lowerBound(keys: ArrayLike<number>, key: number): number {
  let [low, high] = [0, keys.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((keys[middle] as number) < key) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The places in ascending `keys` that belong to one note. */
export function rangeOf(keys: ArrayLike<number>, note: number): [from: number, to: number] {
  return [lowerBound(keys, note * passagesPerNote), lowerBound(keys, (note + 1) * passagesPerNote)];
}

/** A first pass over every matching passage that reads no text, only which terms each one has. */
export class KeywordMatches {
  private readonly matches: Matches;
  private readonly terms: WeightedTerm[];

  constructor(terms: WeightedTerm[]) {
    this.terms = terms.toSorted((a, b) => a.keys.length - b.keys.length).slice(0, maxTerms);
    this.matches = this.terms.reduce(merge, { keys: new Float64Array(), scores: new Float32Array() });
  }

  /** The numbers of the most promising notes. Among equals, the newer. */
  notes(count: number, accept?: (note: number) => boolean): number[] {
    const { keys, scores } = this.matches;
    const first = noteNumberOf(keys[0] ?? 0);
    const totals = new Float32Array(noteNumberOf(keys.at(-1) ?? 0) - first + 1);
    for (let at = 0; at < keys.length; at++) {
      const slot = noteNumberOf(keys[at] as number) - first;
      totals[slot] = Math.max(totals[slot] as number, scores[at] as number);
    }
    for (const term of this.terms) {
      let previous = -1;
      for (const key of term.keys) {
        const slot = noteNumberOf(key) - first;
        if (slot !== previous) totals[slot] = (totals[slot] as number) + term.noteWeight;
        previous = slot;
      }
    }

    let best: number[] = [];
    let floor = 0;
    const trim = (): number[] =>
      best.sort((a, b) => (totals[b] as number) - (totals[a] as number) || b - a).slice(0, count);
    for (let slot = totals.length - 1; slot >= 0; slot--) {
      if ((totals[slot] as number) <= floor || (accept && !accept(slot + first))) continue;
      if (best.push(slot) < count * 2) continue;
      best = trim();
      floor = totals[best[count - 1] as number] as number;
    }
    return trim().map((slot) => slot + first);
  }

  /** The keys of a note's most promising passages. */
  passages(note: number, count: number): number[] {
    const { keys, scores } = this.matches;
    const [from, to] = rangeOf(keys, note);
    return Array.from({ length: to - from }, (_, offset) => from + offset)
      .sort((a, b) => (scores[b] as number) - (scores[a] as number))
      .slice(0, count)
      .map((at) => keys[at] as number);
  }
}
