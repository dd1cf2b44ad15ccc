import { type LogOutputChannel, window } from 'vscode';
import { HoldoverError } from '../protocol/api/errors';
import { inert } from './labels';

/** Tells the user why something that they asked for failed. */
export function reportFailure(log: LogOutputChannel, cause: unknown): void {
  const error = HoldoverError.from(cause);
  if (error.code === 'cancelled') return;
  log.error(cause instanceof Error && error.code === 'internal' ? cause : error.explanation);
  // The editor cuts a notification to one line, unless it has a button.
  void window.showErrorMessage(inert(error.explanation), 'Show Log').then((choice) => choice && log.show(true));
}

export function hasCode(cause: unknown, ...codes: HoldoverError['code'][]): boolean {
  return codes.includes(HoldoverError.from(cause).code);
}
