import { labelsOf } from '../../protocol/notes/in-force';
import type { NoteCard } from '../ports/passage-index';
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

/** What an answer is worded from. */
export type Evidence = Omit<Finding, 'picks'> & { picks: Pick[] };

function warningOn(note: NoteCard): string | undefined {
  if (note.state === 'superseded') return 'Superseded';
  if (note.state === 'stale' && !note.inactive) return 'Stale, its source has changed';
  const labels = labelsOf({ ...note, pinned: false }).join(', ');
  return labels.charAt(0).toUpperCase() + labels.slice(1);
}

/** A quote, behind a warning if its note is not current, or does not hold always and for everyone. */
export function labelledQuote(picked: Pick, n: number): string {
  const text = quote(picked, n);
  const warning = warningOn(picked.note);
  return warning ? `**${warning}:**${/^[|`]|\n/.test(text) ? '\n\n' : ' '}${text}` : text;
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
  const holding = passages.filter(({ note }) => !note.inactive);
  const judged = contendersAmong(holding).map((ranked) => ({
    ranked,
    chance: confidenceOf(signalsOf(ranking, ranked), model),
  }));
  const sure = judged.find(({ chance }) => chance >= leastSure);
  const lead = sure?.ranked ?? passages[0];
  const evidence = lead ? evidenceFrom(sure ? holding : passages, lead, Boolean(sure)) : [];
  const picks = distinct(evidence.map((ranked) => pick(query, ranked)));
  const confidence = sure?.chance ?? Math.max(0, ...judged.map(({ chance }) => chance));
  return { query, period, found: Boolean(sure), confidence, picks, gaps: gapsOf(ranking, picks, Boolean(sure)) };
}

/** Words a finding within the budget, with what it leaves open. */
export function outcomeOf({ found, confidence, picks, gaps }: Evidence, budget: number): Outcome {
  const outcome = found
    ? answered(quoteWithin(distinct(picks), budget, paragraphs), confidence)
    : unanswered(hitsWithin(distinct(picks), budget), confidence, budget);
  return {
    ...outcome,
    gaps: gaps.map(({ followUp: _followUp, ...gap }) => gap),
    follow_ups: gaps.flatMap(({ followUp }) => followUp ?? []),
  };
}
