import type { BootstrapRequest, Briefing } from '../../protocol/recall/answer';
import { openSession } from '../activity/sessions';
import { notesAtHand } from '../anchors/on-files';
import { keepSourcesFresh } from '../anchors/refresh';
import { markStale } from '../anchors/staleness';
import { spansProjects } from '../cross-project/triggers';
import { withHandover } from '../handover/answers';
import { asksToResume } from '../handover/resuming';
import type { Memory } from '../memory';
import { requireProject } from '../projects/projects';
import { takeRejections } from '../review/rejections';
import { clip } from '../text/clip';
import { newId } from '../values/ids';
import { withSearchNotice } from '../vectors/notice';
import { isBoilerplate } from './boilerplate';
import { keepTurn } from './conversation';
import type { Pick } from './excerpt';
import { answered, deliver, type Outcome, type Report, unanswered } from './outcome';
import { gistsOf, overviewOf, type Section } from './overview';
import { inTurn } from './pick-lists';
import { type Query, taskQuery } from './query';
import { asLabel, quote, quoteWithin } from './quoting';
import { notesElsewhere, notesOnTask } from './task-notes';

/** About how many characters one point of a briefing takes. */
const pointLength = 220;
const maxPoints = 30;

function point(picked: Pick, n: number): string {
  const text = quote(picked, n);
  const gap = /^[|`]/.test(text) && text.includes('\n') ? '\n\n' : ' ';
  const state = picked.note.state === 'current' ? '' : ` (${picked.note.state})`;
  return `- ${asLabel(picked.note.title)}${state}:${gap}${text}`.replace(/\n(?=.)/g, '\n  ');
}

function briefOn(sections: Section[], confidence: number, budget: number): Outcome {
  const picks = inTurn(
    sections.map((section) => section.picks.filter(({ note, passage }) => !isBoilerplate(note, passage))),
  );
  if (picks.length === 0) return unanswered([], 0, budget);

  const quoted = quoteWithin(picks, budget, (chosen) => {
    const order: Pick[] = [];
    const parts = sections.flatMap((section) => {
      const points = chosen
        .filter(({ passage }) => section.picks.some((picked) => picked.passage === passage))
        .map((picked) => point(picked, order.push(picked)));
      // The notes on the task need a label only to part them from a section above.
      const label = section.label || (order.length > points.length ? 'On the task' : '');
      return points.length ? [[...(label ? [`**${label}**`] : []), ...points].join('\n')] : [];
    });
    return { text: parts.join('\n\n'), order };
  });
  return answered(quoted, confidence);
}

async function onFilesAtHand(
  memory: Memory,
  { project_id, files = [] }: BootstrapRequest,
  limit: number,
): Promise<Section> {
  const ids = await notesAtHand(memory, project_id, files);
  const notes = (await memory.store.index.cardsById(ids)).filter(({ state }) => state !== 'superseded');
  return {
    label: 'On your open and changed files',
    picks: await gistsOf(memory, notes.sort((a, b) => b.number - a.number).slice(0, limit)),
  };
}

async function compose(memory: Memory, request: BootstrapRequest, task: Query | undefined): Promise<Outcome> {
  const { project_id, budget } = request;
  const limit = Math.min(Math.ceil(budget / pointLength), maxPoints);
  // The overview is read while git looks for changed files.
  const [atHand, overview] = await Promise.all([
    onFilesAtHand(memory, request, limit),
    task ? [] : overviewOf(memory, project_id, limit),
  ]);
  const unranked = [atHand, ...overview];
  await markStale(
    memory,
    project_id,
    unranked.flatMap(({ picks }) => picks.map(({ note }) => note)),
  );
  if (!task) return briefOn(unranked, 1, budget);

  const own = await notesOnTask(memory, project_id, task, limit);
  const elsewhere =
    request.auto_cross_qa && spansProjects(task.text) ? await notesElsewhere(memory, project_id, task) : [];
  return briefOn([...unranked, own, ...elsewhere], own.picks.length ? own.confidence : 0.5, budget);
}

/** Starts a session with a briefing: on the task if one is given, and otherwise on the project. */
export async function bootstrap(memory: Memory, request: BootstrapRequest, report: Report): Promise<Briefing> {
  const { project_id, agent_id } = request;
  await requireProject(memory.store, project_id);
  const question = request.question?.trim() ?? '';
  const task = asksToResume(question) ? undefined : taskQuery(question);

  await report({ event: 'step', data: { kind: 'search', message: 'Preparing a briefing' } });
  await keepSourcesFresh(memory, project_id);
  const composed = await withHandover(memory, project_id, request.budget, (budget) =>
    compose(memory, { ...request, budget }, task),
  );
  const outcome = await withSearchNotice(memory, project_id, composed);
  await deliver(outcome, report);

  const ids = { conversation_id: newId('t'), session_id: newId('s') };
  const turn = {
    ...ids,
    project_id,
    question,
    topic: clip(task?.concepts.map(({ text }) => text).join(' ') ?? '', 400),
    found: outcome.found,
    cited_note_ids: outcome.citations.map(({ note_id }) => note_id),
  };
  await keepTurn(memory, turn, (tx) =>
    openSession(memory, tx, { project_id, agent_id, bootstrap_query: question || null }, ids.session_id),
  );
  return { ...outcome, ...ids, rejections: await takeRejections(memory, project_id, agent_id ?? null) };
}
