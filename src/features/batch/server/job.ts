import { setImmediate as nextTurn } from 'node:timers/promises';
import { requireJob } from '../../../memory/jobs/jobs';
import type { Memory } from '../../../memory/memory';
import { requireProject } from '../../../memory/projects/projects';
import { ask } from '../../../memory/recall/ask';
import { HoldoverError } from '../../../protocol/api/errors';
import type { Page } from '../../../protocol/api/fields';
import { askingFor } from '../../../server/calls/writers';
import type { JobKind } from '../../../server/jobs/kind';
import { answerPage } from '../memory/answer-page';
import { sidecarOf } from '../memory/sidecar';
import type { BatchAnswer, BatchAnswerQuery, BatchRequest, BatchResult, Sidecar } from '../protocol/batch';

type BatchInput = Omit<BatchRequest, 'model'> & { model?: 'none' };

/** Each save writes every answer so far, and a quoted one takes milliseconds to find again. */
const saveEveryMs = 500;

export const batchJob: JobKind<BatchInput, BatchResult, Sidecar[]> = {
  name: 'batch',
  timeoutMs: 12 * 3_600_000,
  async run({ questions, model, ...request }, job) {
    const { memory } = job;
    const { id, title } = await requireProject(memory.store, job.project_id);
    const asking = askingFor({ model }, { ...job, report: async () => job.signal.throwIfAborted() });
    const answers = [...(job.state ?? [])];
    let savedAt = 0;
    for (const question of questions.slice(answers.length)) {
      if (asking.writer || Date.now() - savedAt >= saveEveryMs) {
        await job.save(answers);
        await job.progress('Answering', answers.length, questions.length);
        savedAt = Date.now();
      }
      const answer = await ask(memory, { ...request, question }, asking);
      answers.push(sidecarOf({ asked_at: memory.now(), notebook: { id, name: title, url: null }, question }, answer));
      await nextTurn();
    }
    return { total: answers.length, found: answers.filter(({ metadata }) => metadata.found).length, answers };
  },
};

/** The answers that a batch has so far, so that a client can write them while it runs. */
export async function listBatchAnswers(
  { store }: Memory,
  { id, limit, cursor }: BatchAnswerQuery,
): Promise<Page<BatchAnswer>> {
  const job = await requireJob(store, id);
  if (job.kind !== batchJob.name) throw new HoldoverError('not_found', `Job ${id} is not a batch.`);
  const answers = (job.result?.answers ?? job.state ?? []) as Sidecar[];
  const [from, to] = [Number(cursor ?? 0), Number(cursor ?? 0) + limit];
  return {
    items: answers.slice(from, to).map((sidecar) => ({ markdown: answerPage(sidecar), sidecar })),
    next_cursor: to < answers.length ? String(to) : null,
  };
}
