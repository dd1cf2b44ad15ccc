import { setTimeout as sleep } from 'node:timers/promises';
import { awaitJob } from '../../../memory/jobs/jobs';
import type { JobRecord } from '../../../memory/ports/job-records';
import { HoldoverError } from '../../../protocol/api/errors';
import type { ImportResult } from '../../../protocol/notes/import';
import type { Call } from '../../../server/calls/capability';
import type { JobKind, JobRun } from '../../../server/jobs/kind';
import type { Artifact } from '../../shared/protocol/artifact';
import type { ArtifactOrder } from '../memory/account';
import { awaitArtifact, fetchArtifact, type Generating, generateArtifact, type WantedFile } from '../memory/generating';
import { type Link, readLink, requireLink } from '../memory/links';
import { type PullState, pullSources } from '../memory/pull';
import { pushCheckpoints } from '../memory/push';
import { type PushInput, pushJob as push, takeTurn } from '../memory/push-queue';
import { type RemoteResearch, type ResearchInput, type ResearchProgress, researchRemotely } from '../memory/research';
import type { NotebookJob } from '../memory/work';
import type { NotebookFileFormat } from '../protocol/kinds';
import type { PushResult } from '../protocol/work';
import { notebookAt } from './accounts';

export interface OnNotebook {
  notebookId: string;
}

/** A cinematic video takes 40 minutes, and a notebook may have hundreds of sources. */
const timeoutMs = 2 * 3_600_000;

const workOn = <State>(job: JobRun<State>, link: Link): NotebookJob<State> => ({
  ...job,
  link,
  notebook: notebookAt(job, link),
});

/** A job that is taken up again must not go on in another notebook than it began in. */
async function workFor<State>(job: JobRun<State>, { notebookId }: OnNotebook): Promise<NotebookJob<State>> {
  const link = await requireLink(job.memory.store, job.project_id);
  if (link.notebookId === notebookId) return workOn(job, link);
  throw new HoldoverError('conflict', 'The project was linked to another notebook after this job began.');
}

export const pushJob: JobKind<PushInput, PushResult> = {
  name: push.kind,
  timeoutMs,
  async run(input, job) {
    const { memory, project_id, signal } = job;
    while (!(await takeTurn(memory, project_id, job.id))) await sleep(250, undefined, { signal });
    const { notebookId, ...link } = await readLink(memory.store, project_id);
    return notebookId
      ? pushCheckpoints(workOn(job, { ...link, notebookId }), input)
      : { added: 0, removed: 0, unchanged: 0 };
  },
};

export const pullJob: JobKind<OnNotebook, ImportResult, PullState> = {
  name: 'notebooklm.pull',
  timeoutMs,
  run: async (input, job) => pullSources(await workFor(job, input)),
};

export const researchJob: JobKind<OnNotebook & ResearchInput, RemoteResearch, ResearchProgress> = {
  name: 'notebooklm.research',
  timeoutMs,
  run: async (input, job) => researchRemotely(await workFor(job, input), input),
};

export const generateJob: JobKind<OnNotebook & ArtifactOrder & { format: NotebookFileFormat }, Artifact, Generating> = {
  name: 'notebooklm.generate',
  timeoutMs,
  run: async (input, job) => generateArtifact(await workFor(job, input), input, input.format),
};

export const downloadJob: JobKind<OnNotebook & WantedFile & { artifactId: string; isReady: boolean }, Artifact> = {
  name: 'notebooklm.download',
  timeoutMs,
  async run(input, job) {
    const work = await workFor(job, input);
    if (!input.isReady) await awaitArtifact(work, input.artifactId);
    return fetchArtifact(work, input.artifactId, input);
  },
};

export const notebookJobKinds: JobKind[] = [pushJob, pullJob, researchJob, generateJob, downloadJob];

/** The job once it is over, or as it stands after this long. */
export function waitForJob(
  { memory, signal }: Call,
  { id }: { id: string },
  timeout_seconds: number,
): Promise<JobRecord> {
  return awaitJob(memory, { id, timeout_seconds, until: 'end' }, signal);
}

/** A job's state in the words of Engram's routes. */
export function outcomeOf({ status, error }: JobRecord): {
  status: 'in_progress' | 'completed' | 'failed';
  error: string | null;
} {
  if (status === 'queued' || status === 'running') return { status: 'in_progress', error: null };
  if (status === 'done') return { status: 'completed', error: null };
  return { status: 'failed', error: error ? [error.message, error.hint].filter(Boolean).join(' ') : 'Cancelled.' };
}
