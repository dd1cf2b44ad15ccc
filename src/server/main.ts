import { setFlagsFromString } from 'node:v8';
import { HoldoverError } from '../protocol/api/errors';
import { homeFolder, type StartReport } from '../protocol/backend/discovery';
import { modelFromEnvironment } from '../protocol/models/model-environment';
import { createEmbedder } from '../providers/embedder';
import { type Backend, startBackend } from './backend';
import { failure } from './calls/failures';
import type { Address } from './http/listener';

export { backups } from './home/home';

const defaultIdleSeconds = 600;
const maxIdleSeconds = 2_000_000;

function idleMs(onDemand: boolean): number {
  const given = process.env.HOLDOVER_IDLE_SECONDS;
  if (!given) return onDemand ? defaultIdleSeconds * 1_000 : 0;
  if (Number(given) >= 0) return Math.min(Number(given), maxIdleSeconds) * 1_000;
  throw new HoldoverError('invalid_input', `HOLDOVER_IDLE_SECONDS is not a number of seconds: ${given}`);
}

/** Runs the backend in this process, until it is asked to stop or is signalled. */
export async function serve({ host, port, team }: Address & { team?: boolean }, onDemand = false): Promise<Backend> {
  // By default V8 lets its heap grow to four times what is in use, and a large import leaves it there.
  setFlagsFromString('--heap-growing-percent=40');
  const { env } = process;
  const embedder = createEmbedder({ env, folder: __dirname });
  // A backend on demand serves every client, so the environment of whichever came first must not choose a model.
  const model = onDemand ? undefined : modelFromEnvironment(env);
  const backend = await startBackend({
    host,
    port,
    team,
    databaseUrl: env.HOLDOVER_DATABASE_URL || undefined,
    requestLog: onDemand || env.HOLDOVER_REQUEST_LOG === 'off' ? undefined : console.error,
    home: homeFolder(),
    onDemand,
    idleMs: idleMs(onDemand),
    embedder,
    model,
    env,
  });
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.once(signal, backend.stop);
  return backend;
}

/** The client that started this process may have gone already. */
function tellClient(report: StartReport): Promise<unknown> {
  return new Promise((resolve) => (process.connected ? process.send?.(report, resolve) : resolve(undefined)));
}

async function serveOnDemand(): Promise<void> {
  try {
    const backend = await serve({ host: '127.0.0.1', port: 0 }, true);
    await tellClient({ ready: true });
    await backend.stopped;
    process.exit(0);
  } catch (cause) {
    await tellClient(failure(cause).toBody());
    process.exit(1);
  }
}

if (process.argv[2] === '--on-demand') void serveOnDemand();
