import type { Memory } from '../../memory/memory';
import type { Role } from '../../memory/values/role';
import type { ModelEndpoint } from '../../protocol/models/model';
import type { Settings } from '../home/settings';

/** What a running job works with. */
export interface JobRun<State = unknown> {
  id: string;
  project_id: string;
  memory: Memory;
  role: Role;
  settings: Settings;
  /** The model that the request named, or else the backend's own. A key is never stored, so a resumed job has only the latter. */
  model?: ModelEndpoint;
  /** Aborts on a cancel, at the time-out, and when the backend stops. */
  signal: AbortSignal;
  /** What an earlier run saved. */
  state: State | null;
  progress(message: string, done?: number, total?: number): Promise<void>;
  /** Keeps this for the next run, should this one be cut short. */
  save(state: State): Promise<void>;
}

/** One sort of long work. It may be cut short anywhere and run again, so its steps must be safe to repeat. */
export interface JobKind<Input = unknown, Result extends object = object, State = unknown> {
  /** Stored with each job, so it never changes. */
  name: string;
  timeoutMs: number;
  run(input: Input, job: JobRun<State>): Promise<Result>;
}
