import { handoversAsText } from '../../protocol/agents/handover-text';
import type { Answer, AskRequest } from '../../protocol/recall/answer';
import { sessionFor } from '../activity/sessions';
import type { Memory } from '../memory';
import { narrowingIn } from '../narrowing/narrowing';
import { keepTurn, lastTurnOf } from '../recall/conversation';
import { deliver, type Report, unanswered } from '../recall/outcome';
import { clip } from '../text/clip';
import { newId } from '../values/ids';
import { branchOf, listHandovers, ownHandovers } from './reading';
import { asksToResume } from './resuming';

async function noneHere(memory: Memory, projectId: string): Promise<string> {
  const branch = await branchOf(memory, projectId);
  const own = await ownHandovers(memory, memory.store, projectId);
  const others = [...new Set(own.map(({ value }) => value.branch || '(detached HEAD)'))];
  const elsewhere = others.length
    ? ` Branches that have one: ${others.join(', ')}. \`holdover handover --all\` prints them.`
    : '';
  return `There is no hand-over${branch && ` on branch ${branch}`}.${elsewhere}`;
}

/** The hand-over, or that there is none, if that is what is asked for. Nobody has reviewed it, so it is never `found`. */
export async function answerFromHandover(
  memory: Memory,
  request: AskRequest,
  report: Report,
): Promise<Answer | undefined> {
  const { project_id, question, budget } = request;
  if (request.source_ids?.length || !asksToResume(question)) return undefined;
  const previous = request.conversation_id
    ? await lastTurnOf(memory.store, project_id, request.conversation_id)
    : undefined;
  // After an answer, "go on" asks for more of it.
  if (previous?.topic && question.trim().split(/\s+/).length <= 2) return undefined;
  const handovers = await listHandovers(memory, { project_id });
  // Notes can say what follows an answer, or what happened at a time that is named.
  if (handovers.length === 0 && (previous?.topic || narrowingIn(question, memory.now()).span)) return undefined;
  const answer = handovers.length
    ? handoversAsText(handovers, budget)
    : clip(await noneHere(memory, project_id), budget);
  if (!answer) return undefined;

  const outcome = { ...unanswered([], 0, budget), answer };
  await deliver(outcome, report);
  const conversation_id = previous?.conversation_id ?? newId('t');
  const session_id = previous?.session_id ?? (await sessionFor(memory, memory.store, { project_id }));
  // Logged as found, or the dashboard would list it as a question that needs a note.
  await keepTurn(memory, {
    conversation_id,
    project_id,
    session_id,
    question,
    topic: '',
    found: true,
    cited_note_ids: [],
  });
  return { ...outcome, conversation_id };
}
