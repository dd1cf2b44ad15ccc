import { HoldoverError } from '../../protocol/api/errors';
import type { AnswerEvent } from '../../protocol/api/events';
import { limits } from '../../protocol/api/limits';
import type { Prompt } from '../../protocol/models/answer-prompt';
import { failedControls } from '../../protocol/models/controls';
import { noAnswer, refusalIn, thinkingRoom, withoutThinking } from '../../protocol/models/model-reply';
import type { Answer } from '../../protocol/recall/answer';
import { oneLine, shortened } from '../labels';
import { withinDeadline } from './deadline';
import { patience, type Writer } from './whole-reply';

/** An answer's events, and the unchecked text so far of a model that runs in the editor. */
export type TurnEvent = AnswerEvent | { event: 'draft'; data: { model: string; text: string } };

export interface Writing {
  /** What to call the model until it is found. */
  name: string;
  find(): Promise<Writer>;
  /** Whether it may make an unsure answer sure. */
  isReliable(writer: Writer): Promise<boolean>;
  check(reply: string, model: string): Promise<Answer>;
  budget: number;
  signal: AbortSignal;
  firstTokenMs?: number;
  betweenTokensMs?: number;
}

const reasonLength = 300;
/** A refusal stands without its reason, so that gets only a short wait. */
const reasonMs = 3_000;

/** Leaves out thinking and a refusal, and holds back an ending that may yet become one. */
function shownPartOf(reply: string): string {
  const said = withoutThinking(reply);
  let begun = noAnswer.length - 1;
  while (!said.endsWith(noAnswer.slice(0, begun))) begun--;
  return refusalIn(said)?.before ?? said.slice(0, said.length - begun);
}

export function failureOf(model: string, cause: unknown): string {
  const reason = shortened(oneLine(HoldoverError.from(cause).message), reasonLength).replace(/\.$/, '');
  return `The model ${model} failed: ${reason}. The sources are quoted instead.`;
}

export function withNotice(answer: Answer, notice: string): Answer {
  return { ...answer, notice: [notice, answer.notice].filter(Boolean).join(' ') };
}

/** Has the editor's model judge and word a quoted answer. It ends with the checked reply or, on any failure, the quoted answer. */
export async function* writtenAnswer(quoted: Answer, prompt: Prompt, writing: Writing): AsyncGenerator<TurnEvent> {
  const { budget, signal, firstTokenMs = patience.firstTokenMs, betweenTokensMs = patience.betweenTokensMs } = writing;
  const finished = new AbortController();
  // The check leaves out what passes the budget, so a model that runs on is cut off.
  const maxLength = Math.min(budget * 2 + thinkingRoom, limits.budget);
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
    while (reply.length < maxLength) {
      const token = await (refusalIn(reply)?.before.trim() === ''
        ? withinDeadline(tokens.next(), Math.min(reasonMs, betweenTokensMs), signal).catch(() => undefined)
        : withinDeadline(tokens.next(), reply ? betweenTokensMs : firstTokenMs, signal));
      if (!token || token.done) break;
      reply = (reply + token.value).slice(0, maxLength);
      yield { event: 'draft', data: { model: name, text: shownPartOf(reply).slice(0, budget * 2) } };
    }
    finished.abort();
    signal.throwIfAborted();
    if (!reply.trim()) throw new Error('it wrote nothing');

    const wouldMakeSure = !quoted.found && !refusalIn(withoutThinking(reply));
    if (wouldMakeSure && !(await writing.isReliable(writer))) {
      yield { event: 'done', data: withNotice(quoted, `${failedControls(name)} The sources are quoted instead.`) };
      return;
    }
    yield { event: 'done', data: await writing.check(reply.toWellFormed(), name) };
  } catch (cause) {
    signal.throwIfAborted();
    yield { event: 'done', data: withNotice(quoted, failureOf(name, cause)) };
  } finally {
    finished.abort();
  }
}
