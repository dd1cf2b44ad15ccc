import { type ErrorCode, HoldoverError } from '../api/errors';
import type { Job } from './job';

export function isOver({ status }: Pick<Job, 'status'>): boolean {
  return status !== 'queued' && status !== 'running';
}

/** The result of a job that is over. Its failure is thrown. */
export function resultOf<Result>({ result, error }: Job<Result>): Result {
  if (result) return result;
  if (error) throw new HoldoverError(error.code as ErrorCode, error.message, error.hint);
  throw new HoldoverError('cancelled', 'Cancelled.');
}

export function progressAsText({ progress: { done, total, message } }: Pick<Job, 'progress'>): string {
  return total ? `${message} (${done} of ${total})` : message;
}
