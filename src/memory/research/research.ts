import { isInForce } from '../../protocol/notes/in-force';
import type { ResearchAnswer, ResearchRequest, ResearchStep } from '../../protocol/recall/answer';
import type { Memory } from '../memory';
import { assess, type Finding } from '../recall/answering';
import { type Asking, converse, type Inquiry } from '../recall/ask';
import { confidenceOf, leastSure, signalsOf } from '../recall/confidence';
import { refersBack } from '../recall/conversation';
import { type Pick, textOf } from '../recall/excerpt';
import { unansweredPart } from '../recall/gaps';
import { queryOf } from '../recall/query';
import { rank } from '../recall/ranking';
import { wordsOf } from '../text/terms';
import { type Link, linksFrom } from './leads';
import { partsOf } from './question-parts';

type Log = (question: string, reason: string, picks: Pick[]) => Promise<void>;

/** Leads are taken from this many of the first answer's notes. */
const startingNotes = 2;
/** A chain is only as good as its start, which must have this much of the question. */
const credibleStart = 0.4;

/** Asks each part of the question by itself. A later part may refer to the first. */
async function researchParts(
  memory: Memory,
  { scope }: Inquiry,
  first: Finding,
  parts: string[],
  log: Log,
): Promise<Finding> {
  const findings: Finding[] = [];
  for (const part of parts) {
    const query = queryOf(part, part !== parts[0] && refersBack(part) ? parts[0] : undefined);
    const finding = assess(await rank(memory, query, scope));
    await log(part, 'uncovered', finding.found ? finding.picks : []);
    findings.push(finding);
  }
  const sure = findings.filter(({ found }) => found);
  const atPlace = (some: Finding[], place: number): Finding['picks'] => some.flatMap(({ picks }) => picks[place] ?? []);
  if (sure.length === 0) return first.found ? first : { ...first, picks: [...atPlace(findings, 0), ...first.picks] };
  return {
    ...first,
    found: true,
    confidence: Math.min(...sure.map(({ confidence }) => confidence)),
    picks: [...atPlace(sure, 0), ...atPlace(sure, 1)],
    grounds: findings.flatMap(({ grounds }, at) => grounds.map((ground) => ({ ...ground, part: parts[at] }))),
    unsure: [0, 1, 2].flatMap((place) =>
      atPlace(
        findings.filter(({ found }) => !found),
        place,
      ),
    ),
    gaps: partsOf(first.query.question)
      .filter((_, at) => !findings[at]?.found)
      .map(unansweredPart),
  };
}

/** A link is held to the same test as any answer: its note must have all that the first one left out. */
function confidenceIn({ lead, to, explains, asked }: Link): number {
  const isNamed = textOf(lead.from.passage, { first: lead.from.focus, last: lead.from.focus }).includes(lead.text);
  const isAbout = wordsOf(to.note.title).length <= 2 && explains;
  const isCredible = isNamed && isAbout && lead.from.coverage >= credibleStart && asked.query.concepts.length > 1;
  const isCurrent = isInForce(lead.from.note) && isInForce(to.note);
  return isCredible && isCurrent ? confidenceOf(signalsOf(asked, to)) : 0;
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
    .slice(0, first.found ? 1 : startingNotes);
  const spent = new Set(first.query.concepts.flatMap(({ term, parts }) => [term, ...parts]));
  const trail: Finding['picks'] = [];

  for (let asked = 0; asked < followUps; asked++) {
    const links = await linksFrom(memory, scope, first, evidence, spent);
    const link = links.find(({ to }) => !trail.some(({ note }) => note.id === to.note.id));
    if (!link || (first.found && (!link.explains || link.to.note.inactive))) break;
    await log(`What about ${link.lead.text}?`, 'undefined_reference', [link.to]);
    spent.add(link.lead.term);
    trail.push(link.lead.from, link.to);
    const confidence = evidence.indexOf(link.lead.from) < startingNotes ? confidenceIn(link) : 0;
    const picks = [link.lead.from, link.to];
    if (!first.found && confidence >= leastSure)
      return { ...first, found: true, confidence, picks, grounds: picks.map((pick) => ({ pick })), gaps: [] };
    evidence.push(link.to);
  }
  const gaps = first.gaps.filter(({ subject }) => !trail.some(({ note }) => note.title === subject));
  // The first answer's best passages keep their room.
  return { ...first, gaps, picks: [...first.picks.slice(0, 2), ...trail.slice(0, 4), ...first.picks, ...trail] };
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
    const parts = partsOf(inquiry.query.question);
    if (parts.length > 1)
      finding = await researchParts(memory, inquiry, finding, parts.slice(0, request.max_follow_ups), log);
    if (parts.length === 1 || !finding.found)
      finding = await researchLinks(memory, inquiry, finding, request.max_follow_ups + 1 - steps.length, log);
    return finding;
  });
  const note_ids = answer.citations.map(({ note_id }) => note_id);
  if (answer.list) steps.push({ question: request.question, reason: 'question', found: answer.found, note_ids });
  return { ...answer, steps };
}
