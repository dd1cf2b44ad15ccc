import type { Job } from '../protocol/jobs/job';
import { isOver, resultOf } from '../protocol/jobs/job-state';
import type { Client } from './client';

export interface FollowOptions {
  onProgress?: (job: Job) => void;
  /** Cancels the job. */
  signal?: AbortSignal;
}

/** Waits for a job, across a restart of the backend too, and gives its result. Its failure is thrown. */
export async function followJob<Result>(
  client: Client,
  started: Job<Result>,
  { onProgress, signal }: FollowOptions = {},
): Promise<Result> {
  const { id } = started;
  let job = started as Job;
  try {
    while (!isOver(job)) {
      onProgress?.(job);
      job = await client.call('awaitJob', { id, until: 'progress' }, { signal });
    }
  } catch (cause) {
    if (!signal?.aborted) throw cause;
    job = await client.call('cancelJob', { id });
  }
  return resultOf(job as Job<Result>);
}
