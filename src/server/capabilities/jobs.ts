import { z } from 'zod';
import { awaitJob, cancelJob, requireJob, retryJob } from '../../memory/jobs/jobs';
import { byId, id, pageOf } from '../../protocol/api/fields';
import { job, jobQuery, jobWait } from '../../protocol/jobs/job';
import { asData } from '../calls/agent-text';
import { type Capability, define } from '../calls/capability';

export const jobCapabilities: Capability[] = [
  define('listJobs', {
    summary: 'List the jobs of the last 30 days, newest first.',
    role: 'agent',
    input: jobQuery,
    output: pageOf(job),
    handle: (query, { memory }) => memory.store.jobs.list(query),
  }),
  define('readJob', {
    summary: 'Read a job, with its progress and its result or error.',
    role: 'agent',
    input: byId,
    output: job,
    handle: (input, { memory }) => requireJob(memory.store, input.id),
  }),
  define('awaitJob', {
    summary: 'Wait until a job is over or has made progress, for at most `timeout_seconds`.',
    role: 'agent',
    input: jobWait,
    output: job,
    handle: (input, { memory, signal }) => awaitJob(memory, input, signal),
    tool: {
      name: 'wait_for_job',
      title: 'Wait for a job',
      description: 'Wait for long work that another tool left running, and get its result.',
      profile: 'full',
      readOnly: true,
      needsProject: false,
      waitsForJob: true,
      arguments: z.object({ id }),
      toInput: (given) => ({ ...given, timeout_seconds: 0 }),
      toText: ({ result }) => asData(JSON.stringify(result)),
    },
  }),
  define('cancelJob', {
    summary: 'Cancel a job. What it has done so far stays.',
    role: 'agent',
    input: byId,
    output: job,
    async handle(input, { memory, role, jobs }) {
      const cancelled = await cancelJob(memory, input.id, role);
      await jobs.wake();
      return cancelled;
    },
  }),
  define('retryJob', {
    summary: 'Run a failed or cancelled job again, from where it was.',
    role: 'agent',
    input: byId,
    output: job,
    async handle(input, { memory, role, jobs }) {
      const queued = await retryJob(memory, input.id, role);
      await jobs.wake();
      return queued;
    },
  }),
];
