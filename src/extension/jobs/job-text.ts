import type { Job } from '../../protocol/jobs/job';
import { progressAsText } from '../../protocol/jobs/job-state';

/** How a job stands, in a few words. */
export function standingOf(job: Job): string {
  if (job.status === 'failed') return `Failed: ${job.error?.message ?? 'no reason was recorded'}`;
  return { done: 'Done', cancelled: 'Cancelled' }[job.status as string] ?? progressAsText(job);
}

/** All that is known of a job, its whole error included. */
export function jobAsText(job: Job): string {
  const { id, kind, title, error, result, created_at, ended_at } = job;
  const facts = [`Job: ${id} (${kind})`, `Started: ${created_at}`, ended_at && `Ended: ${ended_at}`];
  return [
    `# ${title}`,
    standingOf(job),
    error?.hint,
    [...facts, error && `Error code: ${error.code}`].filter(Boolean).join('\n'),
    result && JSON.stringify(result, null, 2),
  ]
    .filter(Boolean)
    .join('\n\n');
}
