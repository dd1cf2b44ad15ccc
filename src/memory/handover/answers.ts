import { handoversAsText } from '../../protocol/agents/handover-text';
import type { Answer, AskRequest } from '../../protocol/recall/answer';
import { sessionFor } from '../activity/sessions';
import type { Memory } from '../memory';
import { keepTurn, lastTurnOf } from '../recall/conversation';
import { deliver, type Outcome, type Report, unanswered } from '../recall/outcome';
import { newId } from '../values/ids';
import { listHandovers } from './reading';
import { asksToResume } from './resuming';

/** More shows a long hand-over whole, and leaves less of a briefing for notes. */
const shareOfBriefing = 0.6;
const gap = '\n\n';

/** A briefing that opens with the branch's hand-over, and is made in the room that this leaves. */
export async function withHandover(
  memory: Memory,
  project_id: string,
  budget: number,
  brief: (budget: number) => Promise<Outcome>,
): Promise<Outcome> {
  const text = handoversAsText(await listHandovers(memory, { project_id }), budget * shareOfBriefing);
  if (!text) return brief(budget);
  const outcome = await brief(budget - text.length - gap.length);
  return { ...outcome, answer: outcome.found ? text + gap + outcome.answer : text };
}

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
