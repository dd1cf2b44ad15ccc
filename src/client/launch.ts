import { closeSync, mkdirSync, openSync, renameSync, statSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import type compare from 'semver/functions/compare';
import { HoldoverError } from '../protocol/api/errors';
import { type Health, logFile, type StartReport } from '../protocol/backend/discovery';
import { builtAt, version } from '../protocol/backend/version';
import { findBackend, type RunningBackend, stopBackend } from './running-backend';

export interface Launch {
  home: string;
  /** The path of `backend.js`. */
  script: string;
  env: NodeJS.ProcessEnv;
}

const startTimeoutMs = 60_000;
const maxLogBytes = 1_000_000;

/** A later build of the same version counts as newer, but never displaces a backend that a person started. */
function isOutdated(health: Health): boolean {
  if (health.version === version) return health.on_demand && health.built_at < builtAt;
  // Loaded only here, like child_process below: a command that finds its backend running needs neither.
  return (require('semver/functions/compare') as typeof compare)(health.version, version) < 0;
}

function openLog(home: string): number {
  try {
    mkdirSync(home, { recursive: true, mode: 0o700 });
    const log = logFile(home);
    if ((statSync(log, { throwIfNoEntry: false })?.size ?? 0) > maxLogBytes) renameSync(log, `${log}.old`);
    return openSync(log, 'a', 0o600);
  } catch (cause) {
    const message = `Cannot use the data folder ${home}: ${(cause as Error).message}.`;
    throw new HoldoverError('unavailable', message, 'Set HOLDOVER_HOME to a folder that you can write to.');
  }
}

async function spawnBackend({ home, script, env }: Launch): Promise<StartReport> {
  const { spawn } = await import('node:child_process');
  const log = openLog(home);
  const child = spawn(process.execPath, [script, '--on-demand'], {
    // In the editor, execPath is Electron. The working folder is the home, so that no project folder stays in use.
    env: { ...env, HOLDOVER_HOME: home, ELECTRON_RUN_AS_NODE: '1' },
    cwd: home,
    detached: true,
    windowsHide: true,
    stdio: ['ignore', log, log, 'ipc'],
  });
  closeSync(log);

  return new Promise<StartReport>((resolve) => {
    const finish = (report: StartReport): void => {
      clearTimeout(timer);
      if (child.connected) child.disconnect();
      child.unref();
      resolve(report);
    };
    const fail = (reason: string): void =>
      finish(
        new HoldoverError('unavailable', `The backend did not start: ${reason}.`, `See ${logFile(home)}.`).toBody(),
      );
    const timer = setTimeout(() => fail('it took too long'), startTimeoutMs);
    child.once('message', (report) => finish(report as StartReport));
    child.once('error', (error) => fail(error.message));
    child.once('close', (code, signal) => fail(`it ended with ${signal ?? `status ${code}`}`));
  });
}

/** Finds the user's backend. Starts one if there is none, or if the running one is older than this client. */
export async function ensureBackend(launch: Launch): Promise<RunningBackend> {
  const deadline = Date.now() + startTimeoutMs;
  for (let pause = 25; Date.now() < deadline; pause = Math.min(pause * 2, 1_000)) {
    const running = await findBackend(launch.home);
    if (running && launch.env.HOLDOVER_DATABASE_URL && !running.health.team)
      throw new HoldoverError(
        'conflict',
        `HOLDOVER_DATABASE_URL is set, but the backend that runs in ${launch.home} uses SQLite.`,
        'Run `holdover stop` first, or set another HOLDOVER_HOME.',
      );
    if (running && !isOutdated(running.health)) return running;
    if (running) await stopBackend(launch.home, running);

    const report = await spawnBackend(launch);
    if ('error' in report) {
      if (report.error.code !== 'already_running') throw HoldoverError.fromBody(report);
      // Another backend holds the lock: it is starting, stopping or busy.
      await sleep(pause);
    } else {
      const started = await findBackend(launch.home);
      if (started) return started;
    }
  }
  throw new HoldoverError(
    'unavailable',
    `A backend holds ${launch.home} but does not answer.`,
    'End the process that server.json names there, then try again.',
  );
}
