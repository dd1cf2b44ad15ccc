import { awaitJob, cancelJob } from '../../memory/jobs/jobs';
import type { Job } from '../../protocol/jobs/job';
import { isOver, progressAsText } from '../../protocol/jobs/job-state';
import type { Call } from '../calls/capability';

/** Several clients give up on a tool after a minute, progress or not. */
const patienceMs = 45_000;

/** The job once it is over, or as it stands when a client's patience would end. */
export async function waitForJob(started: Job, { memory, signal, report }: Call): Promise<Job> {
  const deadline = Date.now() + patienceMs;
  let job = started;
  while (!isOver(job) && Date.now() < deadline) {
    await report({ event: 'step', data: { kind: 'job', message: progressAsText(job) } });
    const timeout_seconds = (deadline - Date.now()) / 1_000;
    job = await awaitJob(memory, { id: job.id, until: 'progress', timeout_seconds }, signal);
  }
  return job;
}

export async function abandonJob({ id }: Job, { memory, role, jobs }: Call): Promise<void> {
  await cancelJob(memory, id, role);
  await jobs.wake();
}
