import type { Prompt } from '../../protocol/models/answer-prompt';
import { thinkingRoom } from '../../protocol/models/model-reply';
import { withinDeadline } from './deadline';

export interface Writer {
  name: string;
  /** The signal aborts once no more of the reply is wanted, also when it is complete. */
  write(prompt: Prompt, signal: AbortSignal): AsyncIterator<string>;
}

export const patience = { firstTokenMs: 60_000, betweenTokensMs: 30_000 };

/** The whole of a reply that should be short. */
export async function wholeReply(writer: Writer, prompt: Prompt, signal: AbortSignal): Promise<string> {
  const finished = new AbortController();
  try {
    const tokens = writer.write(prompt, finished.signal);
    let reply = '';
    while (reply.length < thinkingRoom) {
      const token = await withinDeadline(
        tokens.next(),
        reply ? patience.betweenTokensMs : patience.firstTokenMs,
        signal,
      );
      if (token.done) break;
      reply += token.value;
    }
    return reply.toWellFormed();
  } finally {
    finished.abort();
  }
}
