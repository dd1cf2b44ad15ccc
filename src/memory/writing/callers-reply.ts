import { HoldoverError } from '../../protocol/api/errors';
import type { Answer, ReplyCheck } from '../../protocol/recall/answer';
import type { Memory } from '../memory';
import { CheckedReply } from './checked-reply';
import { checkReply, passagesOf } from './writing';

/** The turn was kept before the model had read anything. A full disk costs the record, never the answer. */
async function amendTurn({ store }: Memory, { conversation_id, found, citations }: Answer): Promise<void> {
  const turn = conversation_id && (await store.journal.lastTurn(conversation_id));
  if (!turn || turn.found === found) return;
  const ids = new Set(citations.map(({ note_id }) => note_id));
  const notes = (await store.index.cardsById([...ids])).filter(({ project_id }) => project_id === turn.project_id);
  const outcome = { found, cited_note_ids: notes.map(({ id }) => id) };
  try {
    await store.transaction(({ journal }) => journal.amendTurn(turn.project_id, conversation_id, outcome));
  } catch (cause) {
    if (HoldoverError.from(cause).code !== 'storage_full') throw cause;
  }
}

/** Checks what the caller's own model wrote, and counts the question as answered or not by its judgement. */
export async function takeCallersReply(memory: Memory, { answer, reply, model, budget }: ReplyCheck): Promise<Answer> {
  const { prompt: _prompt, ...quoted } = answer;
  const checked = {
    ...quoted,
    ...(await checkReply(quoted, model, reply, new CheckedReply(passagesOf(quoted), budget))),
  };
  await amendTurn(memory, checked);
  return checked;
}
