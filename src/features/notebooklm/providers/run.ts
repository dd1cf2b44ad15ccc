import { mkdtemp, realpath, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import spawn from 'cross-spawn';
import { NotebookError } from '../memory/account';

export interface Ended {
  status: number | null;
  stdout: string;
  stderr: string;
}

export interface Launch {
  args: string[];
  cwd: string;
  env: NodeJS.ProcessEnv;
  input?: string;
  seconds: number;
  signal: AbortSignal;
}

const maxOutputBytes = 64_000_000;

/** The program gets none of the backend's keys, and reads and writes UTF-8 whatever the system's code page. */
function environmentFor(env: NodeJS.ProcessEnv): NodeJS.ProcessEnv {
  const kept = Object.entries(env).filter(([name]) => !/^HOLDOVER_|_API_KEY$/i.test(name));
  return { ...Object.fromEntries(kept), PYTHONUTF8: '1', PYTHONIOENCODING: 'utf-8', NO_COLOR: '1' };
}

/** An empty folder to run in, so that no text can name a file there. The program refuses a path through a link. */
export async function inEmptyFolder<T>(work: (folder: string) => Promise<T>): Promise<T> {
  const folder = await realpath(await mkdtemp(join(tmpdir(), 'holdover-notebooklm-')));
  try {
    return await work(folder);
  } finally {
    await rm(folder, { recursive: true, force: true, maxRetries: 5 }).catch(() => undefined);
  }
}

export function runProgram(program: string, { args, cwd, env, input, seconds, signal }: Launch): Promise<Ended> {
  signal.throwIfAborted();
  const child = spawn(program, args, { cwd, env: environmentFor(env), windowsHide: true });
  return new Promise((resolve, reject) => {
    const release = (): void => {
      clearTimeout(timer);
      signal.removeEventListener('abort', cancel);
    };
    const giveUp = (reason: unknown): void => {
      release();
      child.kill('SIGKILL');
      reject(reason);
    };
    const cancel = (): void => giveUp(signal.reason);
    const late = new NotebookError('unconfirmed', `NotebookLM did not answer within ${seconds} seconds.`, 'Try again.');
    const timer = setTimeout(() => giveUp(late), seconds * 1_000);
    signal.addEventListener('abort', cancel);

    const said = { stdout: [] as Buffer[], stderr: [] as Buffer[] };
    let size = 0;
    for (const stream of ['stdout', 'stderr'] as const) {
      child[stream]?.on('data', (chunk: Buffer) => {
        size += chunk.length;
        if (size <= maxOutputBytes) said[stream].push(chunk);
        else giveUp(new NotebookError('refused', `NotebookLM's reply is over ${maxOutputBytes / 1e6} MB.`));
      });
    }
    child.on('error', ({ message }) =>
      giveUp(new NotebookError('blocked', `Cannot run ${program}: ${message}.`, 'Install it again.')),
    );
    child.on('close', (status) => {
      release();
      resolve({ status, stdout: Buffer.concat(said.stdout).toString(), stderr: Buffer.concat(said.stderr).toString() });
    });
    // A program that fails at once has closed the pipe, and its exit says why.
    child.stdin?.on('error', () => {}).end(input ?? '');
  });
}
