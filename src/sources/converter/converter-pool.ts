import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { extname, join } from 'node:path';
import { HoldoverError } from '../../protocol/api/errors';
import type { Converted, Reply, Task } from './messages';

/** What one file may cost. */
export interface ConversionLimits {
  seconds: number;
  megabytes: number;
}

/** So that one long book does not hold up every web page. */
const maxProcesses = 2;
const idleMs = 10_000;

function start(megabytes: number): ChildProcess {
  // The converter lies beside this file both in the build and in the sources, where it needs a loader.
  const ending = extname(__filename);
  const loader = ending === '.ts' ? ['--require', createRequire(__filename).resolve('tsx/cjs')] : [];
  return spawn(process.execPath, [...loader, join(__dirname, `converter${ending}`), String(megabytes)], {
    // In the editor, execPath is Electron.
    env: { ...process.env, ELECTRON_RUN_AS_NODE: '1' },
    cwd: tmpdir(),
    windowsHide: true,
    serialization: 'advanced',
    // The libraries log parts of the document, whose secrets are not yet redacted.
    stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
  });
}

/** Converts documents in child processes, so that no file can stall or crash the backend. */
export class ConverterPool {
  private readonly idle = new Map<ChildProcess, NodeJS.Timeout>();
  private readonly waiting: (() => void)[] = [];
  private busy = 0;

  constructor(private readonly allowance: ConversionLimits = { seconds: 120, megabytes: 1_500 }) {}

  async convert(task: Task, signal?: AbortSignal): Promise<Converted> {
    while (this.busy >= maxProcesses) await new Promise<void>((resolve) => this.waiting.push(resolve));
    signal?.throwIfAborted();
    this.busy++;
    try {
      const child = this.take();
      const reply = await this.exchange(child, task, signal);
      this.rest(child);
      if ('error' in reply) throw HoldoverError.fromBody(reply);
      return reply;
    } finally {
      this.busy--;
      for (const wake of this.waiting.splice(0)) wake();
    }
  }

  private take(): ChildProcess {
    for (const [child, timer] of this.idle) {
      this.idle.delete(child);
      clearTimeout(timer);
      if (child.connected) return child;
    }
    return start(this.allowance.megabytes);
  }

  private rest(child: ChildProcess): void {
    child.unref();
    child.channel?.unref();
    const end = (): void => {
      this.idle.delete(child);
      child.kill('SIGKILL');
    };
    this.idle.set(child, setTimeout(end, idleMs).unref());
  }

  private async exchange(child: ChildProcess, task: Task, signal?: AbortSignal): Promise<Reply> {
    const { seconds, megabytes } = this.allowance;
    const over = new AbortController();
    const fail = (message: string): void => over.abort(new HoldoverError('too_large', message));
    const cancel = (): void => over.abort(signal?.reason);
    const onExit = (): void =>
      fail(`Its reader stopped, most likely at the limit of ${megabytes} MB of memory. It may be damaged.`);
    const timer = setTimeout(fail, seconds * 1_000, `Not read within ${seconds} seconds. Split it into smaller files.`);
    signal?.addEventListener('abort', cancel);
    child.once('exit', onExit);
    try {
      const replied = once(child, 'message', { signal: over.signal });
      // A write fails only when the process has gone, and its exit says so.
      child.send?.(task, () => {});
      return (await replied)[0];
    } catch (cause) {
      child.kill('SIGKILL');
      throw over.signal.reason ?? cause;
    } finally {
      clearTimeout(timer);
      signal?.removeEventListener('abort', cancel);
      child.off('exit', onExit);
    }
  }
}
