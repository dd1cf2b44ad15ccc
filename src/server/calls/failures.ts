import { HoldoverError } from '../../protocol/api/errors';

/** The error to send for `cause`. One that nobody foresaw is also logged, with its stack. */
export function failure(cause: unknown): HoldoverError {
  const error = HoldoverError.from(cause);
  if (error.code === 'internal') console.error(new Date().toISOString(), cause);
  return error;
}
