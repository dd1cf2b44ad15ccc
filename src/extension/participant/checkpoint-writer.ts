import type { LanguageModelChat } from 'vscode';
import { HoldoverError } from '../../protocol/api/errors';
import { oneLine, shortened } from '../labels';
import { withinDeadline } from '../models/deadline';
import { writerOf } from '../models/editor-model';
import { type CheckpointText, checkpointIn, checkpointPrompt, quotedCheckpoint } from './checkpoint-text';
import type { Exchange } from './exchanges';

const silenceMs = 60_000;
const maxReplyLength = 8_000;
const maxChatLength = 60_000;

export interface Drafting {
  exchanges: Exchange[];
  /** What the user typed after the command. */
  given: string;
  model: LanguageModelChat | undefined;
  signal: AbortSignal;
}

async function written(model: LanguageModelChat, { exchanges, given, signal }: Drafting): Promise<CheckpointText> {
  // Two characters to a token leaves room for the instructions, and for code.
  const prompt = checkpointPrompt(exchanges, given, Math.min(maxChatLength, model.maxInputTokens * 2));
  const finished = new AbortController();
  try {
    const tokens = writerOf(model, 'Holdover drafts a checkpoint from this chat.').write(prompt, finished.signal);
    let reply = '';
    while (reply.length < maxReplyLength) {
      const token = await withinDeadline(tokens.next(), silenceMs, signal);
      if (token.done) break;
      reply += token.value;
    }
    return checkpointIn(reply.toWellFormed());
  } finally {
    finished.abort();
  }
}

/** Has the chat's own model write the draft. Without one, or if it fails, the draft quotes the chat. */
export async function draftCheckpoint(drafting: Drafting): Promise<{ text: CheckpointText; credit: string }> {
  const { exchanges, given, model, signal } = drafting;
  const text = quotedCheckpoint(exchanges, given);
  if (!model || !exchanges.some(({ reply }) => reply)) return { text, credit: 'The draft quotes this chat.' };
  try {
    return { text: await written(model, drafting), credit: `${model.name} wrote the draft from this chat.` };
  } catch (cause) {
    signal.throwIfAborted();
    const reason = shortened(oneLine(HoldoverError.from(cause).message), 300).replace(/\.$/, '');
    return { text, credit: `The model ${model.name} failed: ${reason}. The draft quotes this chat instead.` };
  }
}
