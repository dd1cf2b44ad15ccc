import { oneLine, shortened } from '../../../extension/labels';
import { withinDeadline } from '../../../extension/models/deadline';
import type { Writer } from '../../../extension/models/whole-reply';
import { HoldoverError } from '../../../protocol/api/errors';
import { modelWork } from '../protocol/limits';
import type { Draft, DraftReplies } from '../protocol/studio';

type Prompt = Draft['prompts'][number];

interface Asking {
  /** What to call the model until it is found. */
  name: string;
  find(): Promise<Writer>;
  signal: AbortSignal;
  onPrompt(model: string, at: number): void;
}

/** Long enough for the user to answer the editor's request for consent. */
const silenceMs = 90_000;
const reasonLength = 300;

async function replyTo(prompt: Prompt, writer: Writer, signal: AbortSignal): Promise<string> {
  const finished = new AbortController();
  try {
    const tokens = writer.write(prompt, finished.signal);
    let reply = '';
    while (reply.length < modelWork.replyLength) {
      const token = await withinDeadline(tokens.next(), silenceMs, signal);
      if (token.done) break;
      reply += token.value;
    }
    return reply.slice(0, modelWork.replyLength).toWellFormed();
  } finally {
    finished.abort();
  }
}

/** Gives the model each prompt in turn, and stops at its first failure. */
export async function repliesTo(prompts: Prompt[], asking: Asking): Promise<Omit<DraftReplies, 'id'>> {
  const { signal } = asking;
  const replies: string[] = [];
  let model = asking.name;
  try {
    const writer = await withinDeadline(asking.find(), silenceMs, signal);
    model = writer.name;
    for (const prompt of prompts) {
      asking.onPrompt(model, replies.length);
      replies.push(await replyTo(prompt, writer, signal));
    }
    return { model, replies };
  } catch (cause) {
    signal.throwIfAborted();
    const reason = shortened(oneLine(HoldoverError.from(cause).message), reasonLength).replace(/\.$/, '');
    return { model, replies, failure: `The model ${model} failed: ${reason}.` };
  }
}
