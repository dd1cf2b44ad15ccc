import { setTimeout as sleep } from 'node:timers/promises';
import { HoldoverError } from '../../protocol/api/errors';
import type { JobWait } from '../../protocol/jobs/job';
import { isOver } from '../../protocol/jobs/job-state';
import { record } from '../activity/activity';
import type { Memory } from '../memory';
import type { JobRecord } from '../ports/job-records';
import type { Records } from '../ports/store';
import { requireProject } from '../projects/projects';
import { clip } from '../text/clip';
import { newId } from '../values/ids';
import type { Role } from '../values/role';

export interface NewJob<Input = unknown> {
  project_id: string;
  /** What a list of jobs shows. */
  title: string;
  /** It is stored, so it must hold no key. */
  input: Input;
}

const keptMs = 30 * 86_400_000;
const waiting = { done: 0, total: null, message: 'Waiting to start' };
const unheld = { holder: null, lease_until: null };

export async function requireJob(records: Records, id: string): Promise<JobRecord> {
  const job = await records.jobs.get(id);
  if (job) return job;
  throw new HoldoverError('not_found', `There is no job ${id}.`);
}

/** Queues a job in the transaction of the change that calls for it. */
export async function queueJob(
  memory: Memory,
  tx: Records,
  { title, ...given }: NewJob & { kind: string; role: Role },
): Promise<JobRecord> {
  await requireProject(tx, given.project_id);
  const job: JobRecord = {
    ...given,
    ...unheld,
    id: newId('j'),
    title: clip(title, 200),
    actor: memory.actor ?? null,
    status: 'queued',
    progress: waiting,
    state: null,
    result: null,
    error: null,
    deaths: 0,
    created_at: memory.now(),
    ended_at: null,
  };
  await tx.jobs.removeEndedBefore(new Date(Date.parse(job.created_at) - keptMs).toISOString());
  await tx.jobs.insert(job);
  await record(memory, tx, { project_id: job.project_id, type: 'job.queued', message: job.title });
  return job;
}

/** Moves a job to another status and logs it, unless someone else moved it first. */
export async function moveJob(
  memory: Memory,
  tx: Records,
  job: JobRecord,
  changes: Pick<JobRecord, 'status'> & Partial<JobRecord>,
): Promise<JobRecord> {
  const moved = { ...unheld, ended_at: isOver(changes) ? memory.now() : null, ...changes };
  if (await tx.jobs.update(job, moved))
    await record(memory, tx, { project_id: job.project_id, type: `job.${changes.status}`, message: job.title });
  return requireJob(tx, job.id);
}

async function ownJob(records: Records, id: string, role: Role): Promise<JobRecord> {
  const job = await requireJob(records, id);
  if (role !== 'agent' || job.role === 'agent') return job;
  throw new HoldoverError('forbidden', 'A reviewer started this job, so only a reviewer may change it.');
}

export function cancelJob(memory: Memory, id: string, role: Role): Promise<JobRecord> {
  return memory.store.transaction(async (tx) => {
    const job = await ownJob(tx, id, role);
    return isOver(job) ? job : moveJob(memory, tx, job, { status: 'cancelled' });
  });
}

/** Runs a failed or cancelled job again, from what it last saved. */
export function retryJob(memory: Memory, id: string, role: Role): Promise<JobRecord> {
  return memory.store.transaction(async (tx) => {
    const job = await ownJob(tx, id, role);
    if (job.status !== 'failed' && job.status !== 'cancelled')
      throw new HoldoverError('conflict', `Job ${id} is ${job.status}. Only a failed or cancelled job can run again.`);
    return moveJob(memory, tx, job, { status: 'queued', error: null, deaths: 0, progress: waiting });
  });
}

/** The job once it is over or has moved on, or as it stands when the time is up. */
export async function awaitJob(
  { store }: Memory,
  { id, timeout_seconds, until }: JobWait,
  signal: AbortSignal,
): Promise<JobRecord> {
  const deadline = Date.now() + timeout_seconds * 1_000;
  const first = await requireJob(store, id);
  let job = first;
  for (let pause = 10; !isOver(job) && Date.now() < deadline; pause = Math.min(pause * 1.5, 250)) {
    await sleep(pause, undefined, { signal });
    job = await requireJob(store, id);
    if (until === 'progress' && JSON.stringify(job.progress) !== JSON.stringify(first.progress)) break;
  }
  return job;
}
