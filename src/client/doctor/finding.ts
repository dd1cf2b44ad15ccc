import { HoldoverError } from '../../protocol/api/errors';

/** `off` is an optional part that is not set up, and `skipped` one that could not be looked at. */
export type Status = 'ok' | 'off' | 'skipped' | 'warning' | 'failed';

export interface Verdict {
  status: Status;
  message: string;
  /** What to do about it. Every warning and failure has one. */
  fix: string | null;
}

export interface Finding extends Verdict {
  id: string;
}

export const ok = (message: string): Verdict => ({ status: 'ok', message, fix: null });
export const skipped = (message: string): Verdict => ({ status: 'skipped', message, fix: null });
export const off = (message: string, fix: string): Verdict => ({ status: 'off', message, fix });
export const warning = (message: string, fix: string): Verdict => ({ status: 'warning', message, fix });
export const failed = (message: string, fix: string): Verdict => ({ status: 'failed', message, fix });

/** `fix` is for an error that brings no hint of its own. */
export function verdictOn(cause: unknown, fix: string): Verdict {
  const { code, message, hint } = HoldoverError.from(cause);
  if (code === 'forbidden') return skipped('Only an admin key can check this.');
  return code === 'cancelled' ? failed('It gave no answer in time.', fix) : failed(message, hint ?? fix);
}

/** The first few, and how many there are besides. */
export function someOf(items: string[], separator = ', '): string {
  const shown = items.slice(0, 3).map((item) => item.replace(/\s+/g, ' '));
  return shown.join(separator) + (items.length > shown.length ? ` (and ${items.length - shown.length} more)` : '');
}

export const notTried = skipped('It is set, but was not tried.');
