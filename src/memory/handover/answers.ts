import { handoversAsText } from '../../protocol/agents/handover-text';
import type { Answer, AskRequest } from '../../protocol/recall/answer';
import { sessionFor } from '../activity/sessions';
import type { Memory } from '../memory';
import { keepTurn, lastTurnOf } from '../recall/conversation';
import { deliver, type Report, unanswered } from '../recall/outcome';
import { newId } from '../values/ids';
import { listHandovers } from './reading';
import { asksToResume } from './resuming';

/** The hand-over, if that is what is asked for and there is one. Nobody has reviewed it, so it is never `found`. */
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
  const answer = handoversAsText(await listHandovers(memory, { project_id }), budget);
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
