import type { Client } from '../../client/client';
import { followJob } from '../../client/jobs';
import type { Job } from '../../protocol/jobs/job';
import { progressAsText } from '../../protocol/jobs/job-state';
import { withLongWork } from '../long-work';

/**
 * Follows a job in a notification whose Cancel button cancels it, and gives its result.
 * A failure is thrown. So is a cancellation, which `reportFailure` passes over.
 */
export function withJob<Result>(client: Client, job: Job<Result>, title = job.title): Promise<Result> {
  return withLongWork(title, ({ signal, report }) => {
    const onProgress = ({ progress }: Job): void =>
      report(progressAsText({ progress }), progress.total ? (100 * progress.done) / progress.total : 0);
    return followJob(client, job, { onProgress, signal });
  });
}
