import type { Checkpoint } from '../../../protocol/review/checkpoint';
import type { Memory } from '../../memory';
import { clip } from '../../text/clip';
import { termsOf } from '../../text/terms';
import type { Vector } from '../../vectors/vectors';

/** All that closeness needs of a proposal or a passage. */
export interface Digest {
  terms: Set<string>;
  vector: Vector | null;
  /** Of the vector. */
  length: number;
}

/** It depends on the two texts alone, so a new note can be set against a whole queue without ranking anything again. */
export type Closeness = (a: Digest, b: Digest) => number;

/** From here a note is shown. Lower shows notes on other subjects; higher loses repeats in other words. */
export const close = 0.34;
/** Among the many passages of a project's documents, some come that close to any lesson. */
export const closeDocument = 0.55;
/** From here a person must look. Higher lets a policy approve more repeats in other words. */
export const veryClose = 0.62;

/** Shared words break ties between notes that mean much the same. More on them loses repeats in other words. */
const wordWeight = 0.3;
/** Puts shared words alone on the same scale. */
const withoutVectors = 0.23;
/** A lesson makes its point at the start. */
const openingLength = 1_500;

/** The part of a proposal that its closest notes are found by. */
export function openingOf({ title, content }: Checkpoint['payload']): { text: string; terms: string } {
  const text = clip(`${title}\n${content}`, openingLength);
  return { text, terms: [...new Set(termsOf(text))].join(' ') };
}

function dot(a: Vector, b: Vector): number {
  let sum = 0;
  for (let at = 0; at < a.length; at++) sum += (a[at] as number) * (b[at] as number);
  return sum;
}

export function digestOf({ terms, vector }: { terms: string; vector: Vector | null }): Digest {
  return {
    terms: new Set(terms.split(' ').filter(Boolean)),
    vector,
    length: vector ? Math.sqrt(dot(vector, vector)) : 0,
  };
}

function sharedWords({ terms: a }: Digest, { terms: b }: Digest): number {
  let shared = 0;
  for (const term of a) if (b.has(term)) shared++;
  return shared && shared / Math.sqrt(a.size * b.size);
}

export async function closenessIn({ store, vectorSearch }: Memory): Promise<Closeness> {
  const floor = vectorSearch && (await store.vectors.embedder())?.floor;
  return (a, b) => {
    const words = sharedWords(a, b);
    if (floor === undefined || !a.vector || a.vector.length !== b.vector?.length)
      return words && withoutVectors + words;
    const cosine = dot(a.vector, b.vector) / (a.length * b.length || 1);
    return (cosine - floor) / (1 - floor) + wordWeight * words;
  };
}
