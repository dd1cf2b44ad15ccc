import { handoversAsText } from '../../protocol/agents/handover-text';
import type { BootstrapRequest, Briefing } from '../../protocol/recall/answer';
import { openSession } from '../activity/sessions';
import { keepSourcesFresh } from '../anchors/refresh';
import { listHandovers } from '../handover/reading';
import { asksToResume } from '../handover/resuming';
import type { Memory } from '../memory';
import { requireProject } from '../projects/projects';
import { keepTurn } from '../recall/conversation';
import { deliver, type Report } from '../recall/outcome';
import { taskQuery } from '../recall/query';
import { takeRejections } from '../review/rejections';
import { clip } from '../text/clip';
import { newId } from '../values/ids';
import { withSearchNotice } from '../vectors/notice';
import { compose } from './composing';

/** Starts a session with a briefing: on the task if one is given, and otherwise on the project. */
export async function bootstrap(memory: Memory, request: BootstrapRequest, report: Report): Promise<Briefing> {
  const { project_id, agent_id } = request;
  await requireProject(memory.store, project_id);
  const question = request.question?.trim() ?? '';
  const task = asksToResume(question) ? undefined : taskQuery(question);

  await report({ event: 'step', data: { kind: 'search', message: 'Preparing a briefing' } });
  await keepSourcesFresh(memory, project_id);
  const handovers = await listHandovers(memory, { project_id });
  const composed = await compose(memory, request, task, (room) => handoversAsText(handovers, room));
  const searched = await withSearchNotice(memory, project_id, { ...composed, notice: undefined });
  const notice = [composed.notice, searched.notice].filter(Boolean).join('\n') || undefined;
  const outcome = { ...composed, ...searched, notice };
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
