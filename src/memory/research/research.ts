import type { ResearchAnswer, ResearchRequest, ResearchStep } from '../../protocol/recall/answer';
import type { Memory } from '../memory';
import { assess, type Finding, outcomeOf } from '../recall/answering';
import { type Asking, converse, type Inquiry } from '../recall/ask';
import { leastSure } from '../recall/confidence';
import { refersBack } from '../recall/conversation';
import type { Pick } from '../recall/excerpt';
import { queryOf } from '../recall/query';
import { rank } from '../recall/ranking';
import { termsOf } from '../text/terms';
import { unmentioned } from './gaps';
import { followLink } from './links';
import { namesIn } from './names';
import { partsOf } from './question-parts';

type Log = (question: string, reason: string, picks: Pick[]) => Promise<void>;

/** Leads are taken from this many of the first answer's notes. */
const startingNotes = 2;
const credibleStart = 0.25;

/** Asks each part of the question by itself. A later part may refer to the first. */
async function researchParts(
  memory: Memory,
  { scope }: Inquiry,
  first: Finding,
  parts: string[],
  log: Log,
): Promise<Finding> {
  const answered: Finding[] = [];
  const closest: Pick[] = [];
  for (const part of parts) {
    const finding = assess(
      await rank(memory, queryOf(part, part !== parts[0] && refersBack(part) ? parts[0] : undefined), scope),
    );
    await log(part, 'uncovered', finding.found ? finding.picks : []);
    if (finding.found) answered.push(finding);
    else closest.push(...finding.picks.slice(0, 1));
  }
  if (answered.length === 0) return first.found ? first : { ...first, picks: [...closest, ...first.picks] };
  const picks = [
    ...answered.flatMap((finding) => finding.picks.slice(0, 1)),
    ...answered.flatMap((finding) => finding.picks.slice(1, 2)),
  ];
  return { ...first, found: true, picks, confidence: Math.min(...answered.map(({ confidence }) => confidence)) };
}

/** A chain is only as good as its start. A name that no note has means that the question is about something else. */
function isCredible({ confidence, query }: Finding): boolean {
  const names = new Set(termsOf(namesIn(query.text).join('\n')));
  return confidence >= credibleStart && !query.concepts.some(({ term, passages }) => passages === 0 && names.has(term));
}

function chainTo(pick: Pick, reachedFrom: Map<Pick, Pick>): Pick[] {
  const earlier = reachedFrom.get(pick);
  return earlier ? [...chainTo(earlier, reachedFrom), pick] : [pick];
}

/** Follows what the evidence names to other notes, until one closes the gap or nothing new turns up. */
async function researchLinks(
  memory: Memory,
  { scope }: Inquiry,
  first: Finding,
  followUps: number,
  log: Log,
): Promise<Finding> {
  const evidence = first.picks
    .filter(({ note }, at) => first.picks.findIndex((pick) => pick.note === note) === at)
    .slice(0, startingNotes);
  const spent = new Set(first.query.concepts.flatMap(({ term, parts }) => [term, ...parts]));
  const trail: Pick[] = [];
  const reachedFrom = new Map<Pick, Pick>();

  for (let asked = 0; asked < followUps; asked++) {
    const reached = new Set([...reachedFrom.keys()].map(({ note }) => note.number));
    const accept = (note: number): boolean => !reached.has(note) && (scope.accept?.(note) ?? true);
    const link = await followLink(memory, { ...scope, accept }, first, evidence, spent);
    if (!link) break;
    const { lead, to } = link;
    await log(`What about ${lead.text}?`, 'undefined_reference', to ? [to] : []);
    if (!to) break;
    spent.add(lead.term);
    if (link.explains || !first.found) trail.push(lead.from, to);
    if (link.closesGap && (first.found || isCredible(first))) {
      const confidence = Math.max(first.confidence, leastSure);
      return {
        ...first,
        found: true,
        confidence,
        picks: first.found
          ? [...first.picks.slice(0, 1), ...trail, ...first.picks]
          : [...chainTo(lead.from, reachedFrom), to],
      };
    }
    reachedFrom.set(to, lead.from);
    evidence.push(to);
  }
  return { ...first, picks: [...first.picks.slice(0, 1), ...trail, ...first.picks] };
}

/** Asks, follows up on the gaps, and ends with one answer and what is still unknown. */
export async function research(memory: Memory, request: ResearchRequest, asking: Asking): Promise<ResearchAnswer> {
  const steps: ResearchStep[] = [];
  const log: Log = (question, reason, picks) => {
    steps.push({ question, reason, found: picks.length > 0, note_ids: [...new Set(picks.map(({ note }) => note.id))] });
    const message = `${question} → ${picks[0]?.note.title ?? 'nothing new'}`;
    return asking.report({ event: 'step', data: { kind: reason === 'question' ? 'question' : 'follow_up', message } });
  };

  const answer = await converse(memory, request, asking, async (inquiry) => {
    let finding = assess(await rank(memory, inquiry.query, inquiry.scope));
    await log(inquiry.question, 'question', finding.picks);
    const parts = partsOf(inquiry.question);
    if (parts.length > 1)
      finding = await researchParts(memory, inquiry, finding, parts.slice(0, request.max_follow_ups), log);
    if (parts.length === 1 || unmentioned(finding.query, finding.picks).length > 0) {
      finding = await researchLinks(memory, inquiry, finding, request.max_follow_ups + 1 - steps.length, log);
    }
    return outcomeOf(inquiry.question, finding, request.budget);
  });
  return { ...answer, steps };
}
