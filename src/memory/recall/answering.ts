import { confidenceOf, contenders, fitted, leastSure, signalsOf } from './confidence';
import { evidenceFrom, passagesIn } from './evidence';
import { hitsWithin, type Pick } from './excerpt';
import { gapsOf, type OpenQuestion } from './gaps';
import { answered, type Outcome, unanswered } from './outcome';
import { distinct } from './pick-lists';
import { pick } from './picking';
import { type Layout, quote, quoteWithin } from './quoting';
import type { RankedPassage, Ranking } from './ranking';

/** What a ranking holds for its question: the evidence if `found`, and otherwise what comes closest. */
export interface Finding extends Omit<Ranking, 'notes'> {
  found: boolean;
  confidence: number;
  picks: (Pick & RankedPassage)[];
  gaps: OpenQuestion[];
}

const stateLabels = { superseded: '**Superseded:**', stale: '**Stale, its source has changed:**' };

/** A quote, behind a warning if its note is not current. */
export function labelledQuote(picked: Pick, n: number): string {
  const text = quote(picked, n);
  const { state } = picked.note;
  return state === 'current' ? text : `${stateLabels[state]}${/^[|`]|\n/.test(text) ? '\n\n' : ' '}${text}`;
}

const paragraphs: Layout = (picks) => ({
  order: picks,
  text: picks.map((picked, at) => labelledQuote(picked, at + 1)).join('\n\n'),
});

/** Those of the best passages that may be a sure answer. A replaced note is none, unless its successor is at hand. */
export function contendersAmong(passages: RankedPassage[]): RankedPassage[] {
  return passages
    .slice(0, contenders)
    .filter(({ note }) => note.state !== 'superseded' || passages.some((next) => next.note.id === note.superseded_by));
}

/** Decides between the three outcomes, and picks the passages to show. */
export function assess(ranking: Ranking, model = fitted): Finding {
  const { query, period } = ranking;
  const passages = passagesIn(ranking);
  const judged = contendersAmong(passages).map((ranked) => ({
    ranked,
    chance: confidenceOf(signalsOf(ranking, ranked), model),
  }));
  const sure = judged.find(({ chance }) => chance >= leastSure);
  const lead = sure?.ranked ?? passages[0];
  const evidence = lead ? evidenceFrom(passages, lead, Boolean(sure)) : [];
  const picks = distinct(evidence.map((ranked) => pick(query, ranked)));
  const confidence = sure?.chance ?? Math.max(0, ...judged.map(({ chance }) => chance));
  return { query, period, found: Boolean(sure), confidence, picks, gaps: gapsOf(ranking, picks, Boolean(sure)) };
}

/** Words a finding within the budget, with what it leaves open. */
export function outcomeOf({ found, confidence, picks, gaps }: Finding, budget: number): Outcome {
  const outcome = found
    ? answered(quoteWithin(distinct(picks), budget, paragraphs), confidence)
    : unanswered(hitsWithin(distinct(picks), budget), confidence, budget);
  return {
    ...outcome,
    gaps: gaps.map(({ followUp: _followUp, ...gap }) => gap),
    follow_ups: gaps.flatMap(({ followUp }) => followUp ?? []),
  };
}
