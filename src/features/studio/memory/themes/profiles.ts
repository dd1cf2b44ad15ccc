import { isFraming } from '../../../../memory/recall/query';
import { termsOf, wordsOf } from '../../../../memory/text/terms';
import type { Vector } from '../../../../memory/vectors/vectors';
import type { ReadEntry } from '../reading/entries';

/** What an entry is about: the weight of each of its terms, and its direction in meaning. Both have length 1. */
export interface Profile {
  terms: Map<string, number>;
  meaning?: Float64Array;
}

/** Words that any decision or lesson may have, whatever its subject. */
const commonplace = new Set(
  termsOf(`add remove merge combine move change replace update create keep run set avoid prefer never always instead
    new old main current separate first only may us etc e.g eg i.e note part overview introduction http https`),
);
const titleWeight = 5;
const termsKept = 30;
const passagesRead = 12;
/** More follows meaning, which joins Redis with MySQL. Less follows words, which give a theme its name. */
const meaningShare = 0.6;

export function subjectTerms(text: string): string[] {
  return wordsOf(text)
    .filter((word) => !isFraming(word))
    .flatMap(({ term, parts }) => (/^\p{L}+(-\p{L}+)+$/u.test(term) ? parts : term))
    .filter((term) => term.length > 1 && /\p{L}/u.test(term) && !commonplace.has(term));
}

function countsOf({ entry, passages }: ReadEntry): Map<string, number> {
  const counts = new Map<string, number>();
  for (const { text } of passages.slice(0, passagesRead))
    for (const term of subjectTerms(text)) counts.set(term, (counts.get(term) ?? 0) + 1);
  for (const [term, count] of counts) counts.set(term, 1 + Math.log(count));
  for (const term of new Set(subjectTerms(entry.title))) counts.set(term, (counts.get(term) ?? 0) + titleWeight);
  return counts;
}

function unit(values: Float64Array): Float64Array {
  const length = Math.hypot(...values) || 1;
  return values.map((value) => value / length);
}

/** Notes of one project all point the same way. What tells them apart is how each departs from that. */
function centred(vectors: (Vector | null)[]): Float64Array[] {
  const units = vectors.map((vector) => unit(Float64Array.from(vector ?? [])));
  const size = units[0]?.length ?? 0;
  if (size === 0 || units.some(({ length }) => length !== size)) return [];
  const mean = new Float64Array(size).map((_, at) => units.reduce((sum, one) => sum + (one[at] as number), 0));
  return units.map((one) => unit(one.map((value, at) => value - (mean[at] as number) / units.length)));
}

/** Meaning counts only once every entry has its vector. */
export function profilesOf(entries: ReadEntry[], vectors: (Vector | null)[]): Profile[] {
  const counts = entries.map(countsOf);
  const spread = new Map<string, number>();
  for (const ofEntry of counts) for (const term of ofEntry.keys()) spread.set(term, (spread.get(term) ?? 0) + 1);
  const meanings = centred(vectors);
  return counts.map((ofEntry, at) => {
    const weights = [...ofEntry]
      .filter(([term]) => (spread.get(term) ?? 0) > 1)
      .map(([term, count]) => ({ term, weight: count * Math.log((entries.length + 1) / (spread.get(term) ?? 1)) }))
      .sort((a, b) => b.weight - a.weight)
      .slice(0, termsKept);
    const length = Math.hypot(...weights.map(({ weight }) => weight)) || 1;
    return { terms: new Map(weights.map(({ term, weight }) => [term, weight / length])), meaning: meanings[at] };
  });
}

export function likeness(a: Profile, b: Profile): number {
  let byWords = 0;
  for (const [term, weight] of a.terms) byWords += weight * (b.terms.get(term) ?? 0);
  if (!a.meaning || !b.meaning) return byWords;
  let byMeaning = 0;
  for (let at = 0; at < a.meaning.length; at++) byMeaning += (a.meaning[at] as number) * (b.meaning[at] as number);
  return meaningShare * byMeaning + (1 - meaningShare) * byWords;
}
