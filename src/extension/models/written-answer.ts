import { HoldoverError } from '../../protocol/api/errors';
import type { AnswerEvent } from '../../protocol/api/events';
import { limits } from '../../protocol/api/limits';
import { noAnswer } from '../../protocol/models/model-reply';
import type { Answer } from '../../protocol/recall/answer';
import { oneLine, shortened } from '../labels';
import { withinDeadline } from './deadline';

type Prompt = NonNullable<Answer['prompt']>;

export interface Writer {
  name: string;
  /** The signal aborts once no more of the reply is wanted, also when it is complete. */
  write(prompt: Prompt, signal: AbortSignal): AsyncIterator<string>;
}

/** An answer's events, and the unchecked text so far of a model that runs in the editor. */
export type TurnEvent = AnswerEvent | { event: 'draft'; data: { model: string; text: string } };

export interface Writing {
  /** What to call the model until it is found. */
  name: string;
  find(): Promise<Writer>;
  check(reply: string, model: string): Promise<Answer>;
  budget: number;
  signal: AbortSignal;
  firstTokenMs?: number;
  betweenTokensMs?: number;
}

const reasonLength = 300;

/** Holds back an ending that may yet become the no-answer reply. */
function shownPartOf(reply: string): string {
  const whole = reply.indexOf(noAnswer);
  if (whole >= 0) return reply.slice(0, whole);
  let begun = noAnswer.length - 1;
  while (!reply.endsWith(noAnswer.slice(0, begun))) begun--;
  return reply.slice(0, reply.length - begun);
}

/** Has the editor's model word a quoted answer. It ends with the checked reply or, on any failure, the quoted answer. */
export async function* writtenAnswer(quoted: Answer, prompt: Prompt, writing: Writing): AsyncGenerator<TurnEvent> {
  const { budget, signal, firstTokenMs = 60_000, betweenTokensMs = 30_000 } = writing;
  const finished = new AbortController();
  // The check leaves out what passes the budget, so a model that runs on is cut off.
  const maxLength = Math.min(budget * 2, limits.budget);
  let { name } = writing;
  try {
    const writer = await withinDeadline(writing.find(), firstTokenMs, signal);
    name = writer.name;
    yield { event: 'step', data: { kind: 'write', message: `Writing with ${name}` } };
    for (const [index, hit] of [...quoted.citations, ...quoted.related].entries()) {
      yield { event: 'citation', data: { ...hit, n: index + 1 } };
    }
    const tokens = writer.write(prompt, finished.signal);
    let reply = '';
    while (reply.length < maxLength && !reply.includes(noAnswer)) {
      const token = await withinDeadline(tokens.next(), reply ? betweenTokensMs : firstTokenMs, signal);
      if (token.done) break;
      reply = (reply + token.value).slice(0, maxLength);
      yield { event: 'draft', data: { model: name, text: shownPartOf(reply) } };
    }
    finished.abort();
    if (!reply.trim()) throw new Error('it wrote nothing');
    yield { event: 'done', data: await writing.check(reply.toWellFormed(), name) };
  } catch (cause) {
    signal.throwIfAborted();
    const reason = shortened(oneLine(HoldoverError.from(cause).message), reasonLength).replace(/\.$/, '');
    const failure = `The model ${name} failed: ${reason}. The sources are quoted instead.`;
    yield { event: 'done', data: { ...quoted, notice: [failure, quoted.notice].filter(Boolean).join(' ') } };
  } finally {
    finished.abort();
  }
}
