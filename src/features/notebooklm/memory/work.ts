import { setTimeout as sleep } from 'node:timers/promises';
import type { Memory } from '../../../memory/memory';
import type { Role } from '../../../memory/values/role';
import { hasFault, type RemoteNotebook } from './account';
import type { Link } from './links';

/** What a job on a linked notebook works with. */
export interface NotebookJob<State = unknown> {
  memory: Memory;
  role: Role;
  link: Link;
  notebook: RemoteNotebook;
  signal: AbortSignal;
  state: State | null;
  progress(message: string, done?: number, total?: number): Promise<void>;
  save(state: State): Promise<void>;
}

const pauseSeconds = [2, 15, 60, 300];

/** Tries again after an outage. `attempt` must be safe to repeat, also when its last write went unconfirmed. */
export async function withRetry<T>({ signal, progress }: NotebookJob, attempt: () => Promise<T>): Promise<T> {
  for (const seconds of pauseSeconds) {
    try {
      return await attempt();
    } catch (cause) {
      if (!hasFault(cause, 'passing', 'unconfirmed')) throw cause;
      await progress(`Trying again in ${seconds} seconds. ${cause.message}`);
      await sleep(seconds * 1_000, undefined, { signal });
    }
  }
  return attempt();
}
