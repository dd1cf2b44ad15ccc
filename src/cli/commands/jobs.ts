import type { Command } from 'commander';
import type { Job } from '../../protocol/jobs/job';
import { isOver, progressAsText } from '../../protocol/jobs/job-state';
import { Invocation } from '../invocation';
import { finishJob } from '../job-progress';
import { table } from '../terminal';

const summary = (job: Job): string[] => [job.id, job.status, job.title, isOver(job) ? '' : progressAsText(job)];

function details(job: Job): string {
  const outcome = job.error ? [job.error.message, job.error.hint] : [job.result && JSON.stringify(job.result, null, 2)];
  return [table([summary(job)]), ...outcome].filter(Boolean).join('\n');
}

export function addJobCommands(program: Command): void {
  const jobs = program
    .command('jobs')
    .description("list the project's long work, such as web research")
    .action(async (_: object, command: Command) => {
      const run = new Invocation(command);
      const page = await run.client.call('listJobs', { project_id: await run.projectId() });
      run.show(page, table(page.items.map(summary)) || 'No jobs.');
    });

  const onJob = (name: string, description: string, act: (run: Invocation, id: string) => Promise<Job>): void => {
    jobs
      .command(name)
      .description(description)
      .argument('<id>')
      .action(async (id: string, _: object, command: Command) => {
        const run = new Invocation(command);
        const job = await act(run, id);
        run.show(job, details(job));
      });
  };
  onJob('show', 'show a job with its result or its whole error', ({ client }, id) => client.call('readJob', { id }));
  onJob('cancel', 'cancel a job', ({ client }, id) => client.call('cancelJob', { id }));
  onJob('retry', 'run a failed or cancelled job again, from where it was', async ({ client }, id) => {
    await finishJob(client, await client.call('retryJob', { id }));
    return client.call('readJob', { id });
  });
}
