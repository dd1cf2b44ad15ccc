import { opensWithHandover } from '../protocol/agents/handover-text';
import { defaults } from '../protocol/api/limits';
import type { InputOf } from '../protocol/api/routes';
import { modelFromEnvironment } from '../protocol/models/model-environment';
import type { Answer } from '../protocol/recall/answer';
import { answerAsText } from '../protocol/recall/plain-text';
import { endWithOutput, reportFailure } from './failure';
import { Invocation } from './invocation';
import { bold } from './terminal';

export function withNextStep(answer: Answer): string {
  if (!answer.found && opensWithHandover(answer)) return answerAsText(answer);
  const next =
    answer.found || answer.related.length
      ? `Follow up with: holdover ask --conversation ${answer.conversation_id} "…"`
      : 'Add what you know with `holdover import` or `holdover checkpoint`.';
  return `${answerAsText(answer, { mark: bold })}\n\n${next}`;
}

export async function ask(
  run: Invocation,
  words: string[],
  options: Pick<InputOf<'ask'>, 'budget' | 'conversation_id' | 'source_ids'>,
): Promise<void> {
  const model = modelFromEnvironment(process.env);
  const request = { ...options, question: words.join(' '), model };
  const answer = await run.client.call('ask', { ...request, project_id: await run.projectId() });
  run.show(answer, withNextStep(answer));
}

/** `holdover ask` with no option but `--json`, which needs no parser. */
export async function askPlainly(words: string[], json: boolean): Promise<void> {
  endWithOutput();
  try {
    await ask(new Invocation({ optsWithGlobals: () => ({ json }) }), words, { budget: defaults.budget });
  } catch (cause) {
    reportFailure(cause, json);
  }
}
