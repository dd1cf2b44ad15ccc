import { passesControls } from '../../protocol/models/controls';
import { thinkingRoom } from '../../protocol/models/model-reply';
import type { LanguageModel, Prompt } from '../ports/language-model';

/** A model, with what is known of it from earlier answers. */
export interface Judge extends LanguageModel {
  record: { passedControls?: boolean };
}

/** Who judges and words an answer: a model, the caller's own model, or nobody, so that it is quoted. */
export type Writer = Judge | 'caller' | undefined;

/** The whole of a reply that should be short. */
export async function replyTo(model: LanguageModel, prompt: Prompt, signal: AbortSignal): Promise<string> {
  let reply = '';
  for await (const token of model.write(prompt, signal)) {
    reply += token;
    if (reply.length > thinkingRoom) break;
  }
  return reply;
}

export async function isReliable(model: Judge, signal: AbortSignal): Promise<boolean> {
  model.record.passedControls ??= await passesControls((prompt) => replyTo(model, prompt, signal));
  return model.record.passedControls;
}
