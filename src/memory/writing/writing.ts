import { HoldoverError } from '../../protocol/api/errors';
import { noAnswer } from '../../protocol/models/model-reply';
import type { Hit } from '../../protocol/recall/answer';
import type { LanguageModel } from '../ports/language-model';
import { deliver, type Outcome, type Report, unanswered } from '../recall/outcome';
import { CheckedReply } from './checked-reply';
import { promptFor } from './prompt';
import { statementsIn } from './reply-statements';

/** Who words an answer: a model, the caller's own model, or nobody, so that it is quoted. */
export type Writer = LanguageModel | 'caller' | undefined;

const withNotice = (outcome: Outcome, notice: string): Outcome => ({
  ...outcome,
  notice: [notice, outcome.notice].filter(Boolean).join(' '),
});

/** A model reads the unconfirmed passages too, and may find the answer in them. */
function passagesOf({ citations, related }: Outcome): Hit[] {
  return [...citations.map(({ n: _n, ...hit }) => hit), ...related];
}

/** Checks a reply against the passages of the quoted answer. Nothing is reported before its first supported statement. */
export async function checkReply(
  quoted: Outcome,
  reply: { model: string; tokens: AsyncIterable<string> | Iterable<string> },
  budget: number,
  report: Report,
): Promise<Outcome> {
  const passages = passagesOf(quoted);
  const checked = new CheckedReply(passages, budget);
  const sent = { citations: 0, characters: 0 };
  for await (const statement of statementsIn(reply.tokens, budget * 2)) {
    if (statement.includes(noAnswer)) {
      if (checked.citations.length > 0) break;
      const { answer, found, citations, related } = unanswered(passages, 0, budget);
      return withNotice(
        { ...quoted, answer, found, citations, related },
        `${reply.model} found no answer in these passages.`,
      );
    }
    if (!checked.add(statement)) break;
    if (checked.citations.length === 0) continue;
    for (const citation of checked.citations.slice(sent.citations)) await report({ event: 'citation', data: citation });
    await report({ event: 'delta', data: { text: checked.text.slice(sent.characters) } });
    Object.assign(sent, { citations: checked.citations.length, characters: checked.text.length });
  }

  if (checked.citations.length === 0)
    return withNotice(quoted, `The passages do not support what ${reply.model} wrote, so they are quoted instead.`);
  const _provenance = { ...quoted._provenance, ai_generated: true, model: reply.model };
  const gaps = quoted.found ? quoted.gaps : [];
  return { ...quoted, answer: checked.text, found: true, citations: checked.citations, related: [], gaps, _provenance };
}

async function writeWith(
  model: LanguageModel,
  question: string,
  quoted: Outcome,
  budget: number,
  report: Report,
  signal: AbortSignal,
): Promise<Outcome> {
  await report({ event: 'step', data: { kind: 'write', message: `Writing with ${model.name}` } });
  try {
    const tokens = model.write(promptFor(question, passagesOf(quoted), budget), signal);
    return await checkReply(quoted, { model: model.name, tokens }, budget, report);
  } catch (cause) {
    signal.throwIfAborted();
    const notice = `${HoldoverError.from(cause).explanation} The sources are quoted instead.`;
    await report({ event: 'step', data: { kind: 'fallback', message: notice } });
    return withNotice(quoted, notice);
  }
}

/** Sends the answer in its final words: the writer's if that works out, and otherwise the sources' own. */
export async function writeWithModel(
  question: string,
  quoted: Outcome,
  budget: number,
  { writer, report, signal }: { writer: Writer; report: Report; signal: AbortSignal },
): Promise<Outcome> {
  const passages = passagesOf(quoted);
  if (writer === 'caller' && passages.length > 0) return { ...quoted, prompt: promptFor(question, passages, budget) };
  const outcome =
    typeof writer === 'object' && passages.length > 0
      ? await writeWith(writer, question, quoted, budget, report, signal)
      : quoted;
  if (!outcome._provenance.ai_generated) await deliver(outcome, report);
  return outcome;
}
