import type { Client } from '../client/client';
import { followJob } from '../client/jobs';
import type { Job } from '../protocol/jobs/job';
import { progressAsText } from '../protocol/jobs/job-state';
import { showStatusLine } from './terminal';

/** Waits for a job with its progress on the terminal. Ctrl+C cancels it. */
export async function finishJob<Result>(client: Client, job: Job<Result>): Promise<Result> {
  const interrupt = new AbortController();
  const cancel = (): void => interrupt.abort();
  process.once('SIGINT', cancel);
  try {
    const onProgress = (running: Job): void => showStatusLine(progressAsText(running));
    return await followJob(client, job, { signal: interrupt.signal, onProgress });
  } finally {
    process.off('SIGINT', cancel);
    showStatusLine('');
  }
}
