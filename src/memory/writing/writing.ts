import { HoldoverError } from '../../protocol/api/errors';
import { promptFor } from '../../protocol/models/answer-prompt';
import { failedControls } from '../../protocol/models/controls';
import { refusalIn, thinkingRoom, withoutThinking } from '../../protocol/models/model-reply';
import type { Hit } from '../../protocol/recall/answer';
import { deliver, type Outcome, type Report, unanswered } from '../recall/outcome';
import { clip } from '../text/clip';
import { CheckedReply } from './checked-reply';
import { isReliable, type Judge, type Writer } from './judge';
import { statementsIn } from './reply-statements';

const reasonLength = 200;

export function withNotice(outcome: Outcome, notice: string | undefined): Outcome {
  return notice ? { ...outcome, notice: [notice, outcome.notice].filter(Boolean).join(' ') } : outcome;
}

/** A model reads the unconfirmed passages too, and may find the answer in them. */
export function passagesOf({ citations, related }: Outcome): Hit[] {
  return [...citations.map(({ n: _n, ...hit }) => hit), ...related];
}

/** The same passages, with no claim that they answer. */
export function unconfirmed(outcome: Outcome, budget: number): Outcome {
  if (!outcome.found) return outcome;
  const { answer, found, citations, related } = unanswered(passagesOf(outcome), 0, budget);
  return { ...outcome, answer, found, citations, related };
}

/**
 * What a model's whole reply makes of the quoted answer: a checked answer, a refusal with its reason, or nothing.
 * `checked` is left holding the reply's statements.
 */
export async function checkReply(
  quoted: Outcome,
  model: string,
  reply: string,
  checked: CheckedReply,
): Promise<Outcome> {
  const { budget } = checked;
  const passages = passagesOf(quoted);
  const said = withoutThinking(reply, passages.map(({ excerpt }) => excerpt).join());
  const refusal = refusalIn(said);
  for await (const statement of statementsIn([refusal?.before ?? said], budget * 2)) if (!checked.add(statement)) break;

  // After a cited answer that was sure already, a refusal is about some part of the question. Otherwise it is the verdict.
  if (refusal && !(quoted.found && checked.opensWithCitation)) {
    const reason = refusal.reason ? `: ${clip(refusal.reason, reasonLength).replace(/(?<![.!?…。])$/, '.')}` : '.';
    return withNotice(unconfirmed(quoted, budget), `${model} found no answer in these passages${reason}`);
  }
  if (!checked.opensWithSupport)
    return withNotice(quoted, `The passages do not support what ${model} wrote, so they are quoted instead.`);
  if (checked.citations.some(({ inactive }) => inactive))
    return withNotice(quoted, `${model} relied on a note that is not in force, so the passages are quoted instead.`);
  return {
    ...quoted,
    answer: checked.text.trimEnd(),
    found: true,
    citations: checked.citations,
    related: [],
    gaps: quoted.found ? quoted.gaps : [],
    _provenance: { ...quoted._provenance, ai_generated: true, model },
  };
}

/** What the listener has had of an answer. */
class Progress {
  text = '';
  private citations: string[] = [];

  constructor(private readonly report: Report) {}

  /** Sends what is new. If the answer does not go on from what was sent, it starts over. */
  async show({ answer, citations }: Pick<Outcome, 'answer' | 'citations'>): Promise<void> {
    const keys = citations.map(({ note_id, lines }) => `${note_id} ${lines}`);
    if (!answer.startsWith(this.text) || this.citations.some((key, at) => key !== keys[at]))
      await this.startOver('The model was thinking aloud. Its answer follows.');
    for (const citation of citations.slice(this.citations.length))
      await this.report({ event: 'citation', data: citation });
    if (answer !== this.text) await this.report({ event: 'delta', data: { text: answer.slice(this.text.length) } });
    [this.text, this.citations] = [answer, keys];
  }

  async startOver(message: string): Promise<void> {
    [this.text, this.citations] = ['', []];
    await this.report({ event: 'step', data: { kind: 'fallback', message } });
  }
}

/**
 * Reads a reply, and shows it a statement at a time if it opens with a cited one. Any other opening may be thinking
 * whose closing tag is still to come, so that reply is read to its end first.
 */
async function readReply(
  tokens: AsyncIterable<string>,
  checked: CheckedReply,
  show: (checked: CheckedReply) => Promise<void>,
): Promise<string> {
  const maxLength = checked.budget * 2 + thinkingRoom;
  let reply = '';
  let isHeld = false;
  for await (const statement of statementsIn(tokens, maxLength)) {
    reply += statement;
    const refusal = refusalIn(reply);
    if (reply.length > maxLength || (refusal?.reason && !/\p{L}/u.test(refusal.before))) break;
    isHeld ||= refusal !== undefined || statement.includes('</think>');
    if (isHeld) continue;
    const fits = checked.add(statement);
    isHeld = checked.opensWithCitation === false;
    if (!checked.opensWithCitation) continue;
    if (!fits) break;
    await show(checked);
  }
  return reply;
}

async function writeWith(
  model: Judge,
  question: string,
  quoted: Outcome,
  budget: number,
  { report, signal }: { report: Report; signal: AbortSignal },
): Promise<Outcome> {
  const passages = passagesOf(quoted);
  const progress = new Progress(report);
  const show = async ({ text, citations, rewords }: CheckedReply): Promise<void> => {
    if ((!quoted.found || rewords) && !(await isReliable(model, signal)))
      throw new HoldoverError('unavailable', failedControls(model.name));
    await progress.show({ answer: text.trimEnd(), citations });
  };

  await report({ event: 'step', data: { kind: 'write', message: `Writing with ${model.name}` } });
  try {
    if (model.record.passedControls === false) throw new HoldoverError('unavailable', failedControls(model.name));
    const tokens = model.write(promptFor(question, passages, budget), signal);
    const reply = await readReply(tokens, new CheckedReply(passages, budget), show);
    const whole = new CheckedReply(passages, budget);
    const outcome = await checkReply(quoted, model.name, reply, whole);
    if (outcome._provenance.ai_generated) await show(whole);
    else if (progress.text) await progress.startOver(outcome.notice ?? '');
    return outcome;
  } catch (cause) {
    signal.throwIfAborted();
    const notice = `${HoldoverError.from(cause).explanation} The sources are quoted instead.`;
    await progress.startOver(notice);
    return withNotice(quoted, notice);
  }
}

/** Sends the answer in its final words: the writer's if that works out, and otherwise the sources' own. */
export async function writeWithModel(
  question: string,
  quoted: Outcome,
  budget: number,
  asking: { writer: Writer; report: Report; signal: AbortSignal },
): Promise<Outcome> {
  const { writer, report } = asking;
  const passages = passagesOf(quoted);
  if (writer === 'caller' && passages.length > 0) return { ...quoted, prompt: promptFor(question, passages, budget) };
  const outcome =
    typeof writer === 'object' && passages.length > 0
      ? await writeWith(writer, question, quoted, budget, asking)
      : quoted;
  if (!outcome._provenance.ai_generated) await deliver(outcome, report);
  return outcome;
}
