import { HoldoverError } from '../protocol/api/errors';
import { warn } from './terminal';

export function reportFailure(cause: unknown, asJson: boolean | undefined): void {
  const error = HoldoverError.from(cause);
  if (asJson) process.stdout.write(`${JSON.stringify(error.toBody(), null, 2)}\n`);
  warn(`holdover: ${error.explanation}`);
  process.exitCode = 1;
}

/** A reader such as `head` may close the pipe early. */
export function endWithOutput(): void {
  process.stdout.on('error', (error: NodeJS.ErrnoException) => process.exit(error.code === 'EPIPE' ? 0 : 1));
}
