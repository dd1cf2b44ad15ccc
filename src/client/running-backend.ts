import { randomBytes } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { HoldoverError } from '../protocol/api/errors';
import { routes } from '../protocol/api/routes';
import { type Health, proofOf, type ServerInfo, serverFile } from '../protocol/backend/discovery';
import { send } from './http';

export interface RunningBackend extends ServerInfo {
  health: Health;
}

const probeTimeoutMs = 2_000;
const stopTimeoutMs = 15_000;

function readServerFile(home: string): ServerInfo | undefined {
  try {
    const info = JSON.parse(readFileSync(serverFile(home), 'utf8')) as ServerInfo;
    const isLocal = /^(127(\.\d+){3}|localhost|\[::1\])$/.test(new URL(info.url).hostname);
    return isLocal && typeof info.token === 'string' ? info : undefined;
  } catch {
    return undefined;
  }
}

/** The backend that `server.json` names, if it is alive and proves that it wrote that file. Sends no token. */
export async function findBackend(home: string): Promise<RunningBackend | undefined> {
  const info = readServerFile(home);
  if (!info) return undefined;
  const challenge = randomBytes(16).toString('hex');
  try {
    const signal = AbortSignal.timeout(probeTimeoutMs);
    const reply = await send({ url: info.url }, { method: 'GET', path: `/healthz?challenge=${challenge}`, signal });
    const health = (await reply.json()) as Health;
    return health.proof === proofOf(info, challenge) ? { ...info, health } : undefined;
  } catch {
    return undefined;
  }
}

/** Asks a backend to stop, and returns once it has let go of the data folder. */
export async function stopBackend(home: string, backend: RunningBackend): Promise<void> {
  // A failure here usually means that another client stopped it first. The wait below decides.
  await send(backend, routes.shutdown)
    .then((reply) => reply.json())
    .catch(() => undefined);
  for (const deadline = Date.now() + stopTimeoutMs; Date.now() < deadline; await sleep(20)) {
    if (readServerFile(home)?.pid !== backend.pid) return;
  }
  throw new HoldoverError('unavailable', `The backend (process ${backend.pid}) did not stop.`);
}
