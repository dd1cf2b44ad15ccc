import { DatabaseError } from 'pg';
import { HoldoverError } from '../../protocol/api/errors';

/** The server is starting, stopping, out of connections, or ended this one. */
const passingStates = /^(08|57P0[1235]|53300|25P03)/;

/** Whether the same statement may work on a new connection. */
export function isOutage(cause: unknown): boolean {
  if (cause instanceof DatabaseError) return passingStates.test(cause.code ?? '');
  const { code = '', message = '' } = cause as NodeJS.ErrnoException;
  return (
    /^E(CONN|PIPE|TIMEDOUT|HOST|NET|AI_AGAIN|NOENT)/.test(code) || /Connection terminated|not queryable/.test(message)
  );
}

/** Turns what the server or the network said into an error that says what to do. `place` holds no password. */
export function explain(cause: unknown, place: string): unknown {
  if (cause instanceof HoldoverError || !(cause instanceof Error)) return cause;
  const { code = '' } = cause as NodeJS.ErrnoException;
  const reason = (cause.message || code).replace(/\.$/, '');
  const unusable = (hint: string): HoldoverError =>
    new HoldoverError('unavailable', `Cannot use PostgreSQL at ${place}: ${reason}.`, hint);

  if (!(cause instanceof DatabaseError) || isOutage(cause))
    return unusable('Check that it is running, and the address and sslmode in HOLDOVER_DATABASE_URL.');
  // A quota or a limit on file size has no state of its own, and shows only by where it struck.
  if (code === '53100' || /^md(zero)?extend$/.test(cause.routine ?? '')) {
    const hint = 'Free some disk space there and try again. What was saved before is safe.';
    return new HoldoverError('storage_full', `Could not write to PostgreSQL at ${place}: ${reason}.`, hint);
  }
  if (/^XX00[12]/.test(code))
    return new HoldoverError('damaged_database', `PostgreSQL at ${place} is damaged: ${reason}.`, 'Restore a backup.');
  if (code.startsWith('28')) return unusable('Check the user and password in HOLDOVER_DATABASE_URL.');
  if (code === '3D000') return unusable('Create it with `createdb`.');
  if (code === '42501' || code === '3F000') return unusable('Make this user the owner of the database.');
  if (code === '42P07') return unusable('Give Holdover a database of its own.');
  if (code === '25006') return unusable('Name the primary server in HOLDOVER_DATABASE_URL.');
  if (/^5[357]/.test(code)) return unusable('Try again.');
  return cause;
}
