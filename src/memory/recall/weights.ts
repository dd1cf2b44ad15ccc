import { type IndexTotals, noteNumberOf } from '../ports/passage-index';
import type { Word } from '../text/terms';
import type { Concept, Query } from './query';

/** A term of the question, and where the project has it. */
export interface WeightedTerm {
  term: string;
  /** The keys of the passages that hold it, ascending. */
  keys: number[];
  passageWeight: number;
  noteWeight: number;
}

export interface WeightedConcept extends Concept {
  /** Its part of the question. The shares add up to 1, and rare words get more. */
  share: number;
  /** How many passages hold the word. */
  passages: number;
  /** Most notes of a sizeable project have it, as they have the project's name, so a passage need not repeat it. */
  isAssumed: boolean;
}

export interface WeightedQuery extends Query {
  terms: WeightedTerm[];
  concepts: WeightedConcept[];
}

/** Together, an identifier's parts count for less than the identifier, so an exact match wins. */
const partsWeight = 0.6;
/** Keeps the shares even in a project of a few notes, where every word that it has at all looks common. */
const imaginedPassages = 20;
const sizeable = 20;
const mostNotes = 0.6;

function idf(total: number, matching: number): number {
  return Math.log(1 + (Math.max(total - matching, 0) + 0.5) / (matching + 0.5));
}

function notesIn(keys: number[]): number {
  let notes = 0;
  let previous = -1;
  for (const key of keys) {
    const number = noteNumberOf(key);
    if (number !== previous) notes++;
    previous = number;
  }
  return notes;
}

export function termWeights({ concepts }: Query): Map<string, number> {
  const weights = new Map<string, number>();
  const raise = (term: string, weight: number): unknown => weights.set(term, Math.max(weights.get(term) ?? 0, weight));
  for (const { term, parts, weight } of concepts) {
    raise(term, weight);
    for (const part of parts) raise(part, (weight * partsWeight) / Math.sqrt(parts.length));
  }
  return weights;
}

/**
 * Term weights add up to 1 over the whole question, absent words included. A keyword score then says how much
 * of the question matched, and can be compared between questions.
 */
export function weigh(query: Query, postings: Map<string, number[]>, totals: IndexTotals): WeightedQuery {
  const raw = [...termWeights(query)].map(([term, weight]) => {
    const keys = postings.get(term) ?? [];
    const passageWeight = weight * idf(totals.passages, Math.max(keys.length, 1));
    return { term, keys, passageWeight, noteWeight: weight * idf(totals.notes, Math.max(notesIn(keys), 1)) };
  });
  const passageSum = raw.reduce((sum, term) => sum + term.passageWeight, 0);
  const noteSum = raw.reduce((sum, term) => sum + term.noteWeight, 0);

  const concepts = query.concepts.map((concept) => {
    const passages = postings.get(concept.term)?.length ?? 0;
    const rarity = Math.log(1 + (totals.passages + imaginedPassages) / (Math.max(passages, 1) + 1));
    const isAssumed = totals.notes >= sizeable && notesIn(postings.get(concept.term) ?? []) > totals.notes * mostNotes;
    return { ...concept, passages, isAssumed, share: concept.weight * rarity };
  });
  const shareSum = concepts.reduce((sum, { share }) => sum + share, 0);

  return {
    ...query,
    concepts: concepts.map((concept) => ({ ...concept, share: concept.share / shareSum })),
    terms: raw
      .filter(({ keys }) => keys.length > 0)
      .map((term) => ({
        ...term,
        passageWeight: term.passageWeight / passageSum,
        noteWeight: term.noteWeight / noteSum,
      })),
  };
}

/** How far a text with these terms mentions a concept, from 0 to 1. */
export function mentions(concept: Word, has: (term: string) => boolean): number {
  if (has(concept.term)) return 1;
  if (concept.parts.length === 0) return 0;
  const present = concept.parts.filter(has).length / concept.parts.length;
  // "on call" is "on-call", and "retry policy" may mean `getRetryPolicy`, but 10.2.0.0 and 10.0.0.2 only look alike.
  const likeness = /^[a-z-]+$/.test(concept.text) ? 0.9 : /\d/.test(concept.text) ? 0.3 : 0.6;
  return likeness * present ** 2;
}

/** How much of the question a text with these terms mentions, from 0 to 1. */
export function coverage(query: WeightedQuery, has: (term: string) => boolean): number {
  return query.concepts.reduce((sum, concept) => sum + concept.share * mentions(concept, has), 0);
}
