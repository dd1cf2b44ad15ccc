import { z } from 'zod';
import { id, paging } from '../api/fields';

export const jobStatus = z.enum(['queued', 'running', 'done', 'failed', 'cancelled']);

export const job = z.object({
  id: z.string(),
  project_id: z.string(),
  kind: z.string(),
  title: z.string(),
  status: jobStatus,
  progress: z.object({ done: z.int(), total: z.int().nullable(), message: z.string() }),
  result: z.record(z.string(), z.unknown()).nullable().describe('Set when it is done.'),
  error: z.object({ code: z.string(), message: z.string(), hint: z.string().optional() }).nullable(),
  created_at: z.string(),
  ended_at: z.string().nullable(),
});

export type JobStatus = z.infer<typeof jobStatus>;
export type Job<Result = Record<string, unknown>> = Omit<z.infer<typeof job>, 'result'> & { result: Result | null };

/** A job whose result has a known shape. */
export function jobOf<Result>(result: z.ZodType<Result>): z.ZodType<Job<Result>> {
  return job.extend({ result: result.nullable().describe('Set when it is done.') }) as z.ZodType<Job<Result>>;
}

export const jobQuery = z.object({ project_id: id.optional(), status: jobStatus.optional(), ...paging });

export const jobWait = z.object({
  id,
  timeout_seconds: z.number().min(0).max(50).default(30),
  until: z.enum(['end', 'progress']).default('end'),
});

export type JobQuery = z.infer<typeof jobQuery>;
export type JobWait = z.infer<typeof jobWait>;
