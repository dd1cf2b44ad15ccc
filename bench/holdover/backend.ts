import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Client } from '../../src/client/client';
import type { Endpoint } from '../../src/client/http';
import { findBackend } from '../../src/client/running-backend';
import { buildFolder, scratchFolder } from '../system/folders';

export const cliScript = join(buildFolder, 'cli.js');

export interface Backend {
  client: Client;
  endpoint: Endpoint;
  pid: number;
  stop(signal?: NodeJS.Signals): Promise<void>;
  /** Points a `holdover` command at this backend. */
  env: Record<string, string>;
}

export interface BackendOptions {
  home?: string;
  /** The folder of another build than the one under test. */
  build?: string;
  settings?: Record<string, string>;
  /** Of a PostgreSQL database to use in place of SQLite. */
  databaseUrl?: string;
  /** A command that runs the rest of its arguments. */
  launcher?: string[];
}

/** The user's own `HOLDOVER_` settings could send the benchmark's notes to a real backend or model. */
function environment(settings: Record<string, string>): Record<string, string> {
  const inherited = Object.entries(process.env).filter(([name]) => !name.startsWith('HOLDOVER_'));
  return { ...(Object.fromEntries(inherited) as Record<string, string>), ...settings };
}

/** Starts `holdover serve`. It ends with this process at the latest. */
export async function startBackend({
  home = scratchFolder('home'),
  build = buildFolder,
  settings,
  databaseUrl = '',
  launcher = [],
}: BackendOptions): Promise<Backend> {
  const env = environment({ ...settings, HOLDOVER_HOME: home });
  const [program = '', ...args] = [...launcher, process.execPath, join(build, 'cli.js'), 'serve'];
  const child = spawn(program, args, {
    env: { ...env, HOLDOVER_DATABASE_URL: databaseUrl, HOLDOVER_REQUEST_LOG: 'off' },
    stdio: ['ignore', 'ignore', 'inherit'],
  });
  const end = (): boolean => child.kill();
  process.once('exit', end);
  const exited = once(child, 'exit').finally(() => process.off('exit', end));
  const stop = async (signal?: NodeJS.Signals): Promise<void> => {
    child.kill(signal);
    await exited;
  };
  for (; child.exitCode === null && child.signalCode === null; await sleep(25)) {
    const running = await findBackend(home);
    if (running) return { client: new Client(async () => running), endpoint: running, pid: running.pid, env, stop };
  }
  throw new Error('The backend exited before it listened.');
}

/** Runs a backend for as long as `use` takes. */
export async function withBackend<Result>(
  options: BackendOptions,
  use: (backend: Backend) => Promise<Result>,
): Promise<Result> {
  const backend = await startBackend(options);
  try {
    return await use(backend);
  } finally {
    await backend.stop();
  }
}
