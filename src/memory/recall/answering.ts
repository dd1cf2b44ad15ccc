import { labelsOf } from '../../protocol/notes/in-force';
import { sectionOf } from '../../protocol/recall/passages';
import type { NoteCard } from '../ports/passage-index';
import { placeIn } from '../text/places';
import { termsOf } from '../text/terms';
import { confidenceOf, contenders, fitted, leastSure, signalsOf } from './confidence';
import { evidenceFrom, passagesIn } from './evidence';
import { headerOf, hitsWithin, type Pick, textOf } from './excerpt';
import { namedNotes, unansweredPart } from './gaps';
import { answered, type Evidence, type Outcome, unanswered } from './outcome';
import { distinct } from './pick-lists';
import { pick } from './picking';
import { isFraming, type Query } from './query';
import { asLabel, type Layout, quote, quoteWithin, withoutMarkers } from './quoting';
import type { RankedPassage, Ranking } from './ranking';

/** What a ranking holds for its question. */
export interface Finding extends Evidence {
  picks: (Pick & RankedPassage)[];
}

type Worded = { outcome: Outcome; gaps: Evidence['gaps'] };

/** Of the budget, when some part of the question has no sure answer. */
const sureShare = 0.6;
/** So many unconfirmed passages, or one for each `length` of a large budget. Each costs a reader its source row too. */
const closest = { passages: 8, length: 500 };

function warningOn(note: NoteCard): string | undefined {
  if (note.state === 'superseded') return 'Superseded';
  if (note.state === 'stale' && !note.inactive) return 'Stale, its source has changed';
  const labels = labelsOf({ ...note, pinned: false }).join(', ');
  return labels.charAt(0).toUpperCase() + labels.slice(1);
}

/** A quote, behind a warning if its note is not current, or does not hold always and for everyone. */
function labelledQuote(picked: Pick, n: number): string {
  const text = quote(picked, n);
  const warning = warningOn(picked.note);
  return warning ? `**${warning}:**${/^[|`]|\n/.test(text) ? '\n\n' : ' '}${text}` : text;
}

/** What a passage stands under, which it seldom repeats. A lesson's own words say what it is about. */
function headingOf({ note, passage }: Pick): string {
  const { page, seconds } = placeIn(note.origin, passage.heading);
  if (page !== undefined || seconds !== undefined) return '';
  const section = sectionOf({ title: note.title, heading: passage.heading });
  return (
    section.split(' > ').slice(-2).map(asLabel).join(' > ') || (note.kind === 'imported' ? asLabel(note.title) : '')
  );
}

/** Quotes under their headings, numbered from `first`. */
export function quotesOf(picks: Pick[], first = 1): string {
  const headings = picks.map(headingOf);
  const quotes = picks.flatMap((picked, at) => {
    const isNew = headings[at] !== headings[at - 1] || picked.note.id !== picks[at - 1]?.note.id;
    // A lesson after a document would seem to stand under that one's heading.
    const heading = headings[at] || (headings.slice(0, at).some(Boolean) && asLabel(picked.note.title));
    return [...(isNew && heading ? [`**${heading}**`] : []), labelledQuote(picked, first + at)];
  });
  return quotes.join('\n\n');
}

const paragraphs: Layout = (picks) => ({ order: picks, text: quotesOf(picks) });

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
  const evidence = lead ? evidenceFrom(query, sure ? holding : passages, lead, Boolean(sure)) : [];
  const picks = distinct(evidence.map((ranked) => pick(query, ranked)));
  const confidence = sure?.chance ?? Math.max(0, ...judged.map(({ chance }) => chance));
  const grounds = sure ? picks.slice(0, 1).map((first) => ({ pick: first })) : [];
  const gaps = sure ? namedNotes(ranking, picks) : [];
  return { query, period, found: Boolean(sure), confidence, picks, grounds, gaps };
}

/** Whether a passage is quoted with its best sentence, and with every word of the question that it has. */
export function isShown(query: Query, whole: Pick, shown: Pick[]): boolean {
  const { passage } = whole;
  const part = shown.find((one) => one.passage.key === passage.key || one.passage.text === passage.text);
  if (!part || textOf(passage, part) === passage.text) return part !== undefined;
  const seen = termsOf(`${headerOf(passage, part.first) ?? ''} ${textOf(passage, part)}`);
  const kept = new Set([...seen, ...passage.contextTerms.split(' ')]);
  const own = passage.terms.split(' ');
  return query.concepts.every((word) => isFraming(word) || kept.has(word.term) || !own.includes(word.term));
}

function sureOutcome(
  { query, confidence, picks, grounds, unsure = [], gaps }: Evidence,
  budget: number,
): Worded | undefined {
  const open = gaps
    .flatMap(({ kind, message }) => (kind === 'uncovered' ? `\n\n${withoutMarkers(message)}` : []))
    .join('');
  const room = Math.min(unsure.length ? Math.ceil(budget * sureShare) : budget, budget - open.length);
  const { text, citations, shown } = quoteWithin(distinct(picks), room, paragraphs);
  const hidden = grounds.filter((ground) => !isShown(query, ground.pick, shown));
  if (hidden.length === grounds.length || hidden.some(({ part }) => !part)) return undefined;
  const spare = citations.reduce((left, { excerpt }) => left - excerpt.length, budget);
  const related = hitsWithin(distinct([...shown, ...unsure]).slice(shown.length), spare);
  return {
    outcome: { ...answered({ text: text + open, citations }, confidence), related },
    gaps: [...hidden.map(({ part = '' }) => unansweredPart(part)), ...gaps],
  };
}

function unsureOutcome({ found, confidence, picks, unsure = [], gaps }: Evidence, budget: number): Worded {
  const most = Math.max(closest.passages, budget / closest.length);
  const related = hitsWithin(distinct([...picks, ...unsure]), budget, most);
  return { outcome: unanswered(related, found ? confidence / 2 : confidence, budget), gaps: found ? [] : gaps };
}

/** Words a finding within the budget, with what it leaves open. It is sure only if the reason fits. */
export function outcomeOf(evidence: Evidence, budget: number): Outcome {
  const { outcome, gaps } = (evidence.found && sureOutcome(evidence, budget)) || unsureOutcome(evidence, budget);
  return {
    ...outcome,
    gaps: gaps.map(({ followUp: _followUp, ...gap }) => gap),
    follow_ups: gaps.flatMap(({ followUp }) => followUp ?? []),
  };
}
