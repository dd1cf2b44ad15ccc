import { setTimeout as sleep } from 'node:timers/promises';
import { batchLimits } from '../../../src/features/batch/protocol/limits';
import { batchRoutes } from '../../../src/features/batch/protocol/routes';
import type { Job } from '../../../src/protocol/jobs/job';
import { type Backend, withBackend } from '../../holdover/backend';
import type { NewPlace } from '../../holdover/databases';
import { Project } from '../../holdover/project';
import { count } from '../../report/markdown';
import type { FeatureTrial } from '../../resilience/feature-trials';
import { withoutEmbedder } from '../../resilience/ledger';
import { syntheticNotes } from '../../synthetic/notes';
import { syntheticQuestions } from '../../synthetic/questions';

interface Takeover {
  questions: number;
  /** How many answers were saved when the backend was killed. */
  savedBefore: number;
  status: Job['status'];
  /** The job ended with one answer to each question, in order. */
  isWhole: boolean;
}

const stalledAfterMs = 120_000;
const isUnderWay = ({ status }: Job): boolean => status === 'queued' || status === 'running';

async function dieDuringBatch({ client, stop }: Backend): Promise<{ job: Job; questions: string[] }> {
  const collection = syntheticNotes(100);
  const kinds = syntheticQuestions(collection);
  const questions = Array.from({ length: batchLimits.questionsPerJob }, (_, at) => `${kinds[at % kinds.length]} ${at}`);
  const project = await Project.ofNotes(client, collection);
  let job: Job = await client.call(batchRoutes.startBatch, { project_id: project.id, questions });
  for (; isUnderWay(job) && job.progress.done === 0; await sleep(10))
    job = await client.call('readJob', { id: job.id });
  await stop('SIGKILL');
  if (!isUnderWay(job)) throw new Error(`The job was ${job.status} before the kill.`);
  return { job, questions };
}

/** Kills a backend in the middle of a batch of questions. On PostgreSQL the next one has a home of its own. */
async function measureTakeover(newPlace: NewPlace): Promise<Takeover> {
  const { home, databaseUrl } = await newPlace();
  const options = { databaseUrl, home: databaseUrl ? undefined : home, settings: withoutEmbedder };
  const { job: killed, questions } = await withBackend(options, dieDuringBatch);
  return withBackend(options, async ({ client }) => {
    let job = killed;
    for (let movedAt = Date.now(); isUnderWay(job) && Date.now() - movedAt < stalledAfterMs; ) {
      const { done } = job.progress;
      job = await client.call('awaitJob', { id: job.id });
      if (job.progress.done > done) movedAt = Date.now();
    }
    const answered = ((job.result?.answers ?? []) as { question: string }[]).map(({ question }) => question);
    return {
      questions: questions.length,
      savedBefore: killed.progress.done,
      status: job.status,
      isWhole: answered.join('\n') === questions.join('\n'),
    };
  });
}

export const trial: FeatureTrial = {
  label: 'a job whose backend dies',
  async run(newPlace) {
    const takeover = await measureTakeover(newPlace);
    const target = {
      measure: `\`kill -9\` during a job of ${count(takeover.questions)} questions`,
      target: 'the next backend ends it, with one answer to each',
      result: `killed after ${count(takeover.savedBefore)}; ${takeover.isWhole ? 'one answer to each' : `${takeover.status}, with answers missing or repeated`}`,
      met: takeover.isWhole,
    };
    return { figures: takeover, target };
  },
};
