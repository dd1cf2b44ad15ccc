import { setMaxListeners } from 'node:events';
import { rmSync } from 'node:fs';
import { getRequestListener } from '@hono/node-server';
import type { Memory } from '../memory/memory';
import { refreshIndex } from '../memory/notes/indexing';
import type { Embedder } from '../memory/ports/embedder';
import type { Store } from '../memory/ports/store';
import { BackgroundJudge } from '../memory/review/judging/background-judge';
import { VectorSearch } from '../memory/vectors/vector-search';
import { databaseIn, proofOf, type ServerInfo, serverFile } from '../protocol/backend/discovery';
import { builtAt, version } from '../protocol/backend/version';
import type { ModelEndpoint } from '../protocol/models/model';
import { redact } from '../providers/secrets';
import { readSources } from '../sources/read-sources';
import { openBackedUpStore } from '../store/backups';
import type * as Postgres from '../store/postgres';
import { openWorktree } from '../worktree';
import { memoryFor, operator } from './access/access';
import { loadTokens, writePrivately } from './access/tokens';
import { modelAt } from './calls/writers';
import { claimHome } from './home/home';
import { Settings } from './home/settings';
import { VaultKeeper } from './home/vault-keeper';
import { createApp } from './http/app';
import { heartbeatMs } from './http/event-stream';
import { isLoopback } from './http/hosts';
import { type Address, Listener, requireLoopback } from './http/listener';
import type { JobKind } from './jobs/kind';
import { JobRunner } from './jobs/runner';
import { capabilities, jobKinds, noteHooks, offers } from './parts';

export interface BackendOptions extends Address {
  home: string;
  /** A PostgreSQL database that other instances may share, in place of the SQLite file in `home`. */
  databaseUrl?: string;
  /** An open store that is this backend's alone, in place of either database. */
  store?: Store;
  /** Serves a team from SQLite. With `databaseUrl` it always serves one. */
  team?: boolean;
  /** Takes a line for each request to a team's backend. */
  requestLog?: (line: string) => void;
  /** Started by a client, not by a person. */
  onDemand: boolean;
  /** Stop after this long without a request. */
  idleMs?: number;
  embedder?: Embedder;
  /** Writes the answers of requests that name no model of their own. */
  model?: ModelEndpoint;
  /** Overrides the stored settings. */
  env?: NodeJS.ProcessEnv;
  jobKinds?: JobKind[];
  leaseMs?: number;
  heartbeatMs?: number;
  now?: () => string;
}

export interface Backend {
  info: ServerInfo;
  stop: () => Promise<void>;
  /** Resolves once it has stopped, for whatever reason. */
  stopped: Promise<void>;
}

/** Wires the parts together and serves them. Resolves once `server.json` is written. */
export async function startBackend(options: BackendOptions): Promise<Backend> {
  const { home, now = () => new Date().toISOString() } = options;
  const isTeam = Boolean(options.team || options.databaseUrl);
  if (!isTeam) requireLoopback(options.host);

  const cleanUps: (() => unknown)[] = [claimHome(home), () => rmSync(serverFile(home), { force: true })];
  const stopping = new AbortController();
  setMaxListeners(0, stopping.signal);
  const stopped = new Promise((resolve) => stopping.signal.addEventListener('abort', resolve)).then(async () => {
    for (const cleanUp of cleanUps.reverse()) await cleanUp();
  });
  const stop = (): Promise<void> => {
    stopping.abort();
    return stopped;
  };

  try {
    const store =
      options.store ??
      (options.databaseUrl
        ? await (require('../store/postgres') as typeof Postgres).openPostgresStore(options.databaseUrl)
        : openBackedUpStore(databaseIn(home), now));
    cleanUps.push(() => store.close());
    const vectorSearch = options.embedder && new VectorSearch(store, options.embedder);
    const memory: Memory = {
      store,
      vectorSearch,
      redact,
      readSources,
      openWorktree,
      noteHooks,
      refreshedAt: new Map(),
      now,
    };
    await refreshIndex(memory);
    cleanUps.push(() => vectorSearch?.stop());
    await vectorSearch?.start();

    const settings = new Settings(home, options.env ?? {});
    const { model, leaseMs } = options;
    if (model) memory.judge = new BackgroundJudge(memoryFor(memory, operator, isTeam), () => modelAt(model));
    cleanUps.push(() => memory.judge?.stop());
    const jobs = new JobRunner({ memory, settings, model, leaseMs, isTeam, kinds: options.jobKinds ?? jobKinds });
    cleanUps.push(() => jobs.stop());
    await jobs.begin(!options.databaseUrl);

    const vaults = new VaultKeeper(memoryFor(memory, operator, isTeam), settings);
    cleanUps.push(() => vaults.stop());

    const tokens = loadTokens(home);
    const info: ServerInfo = { url: '', pid: process.pid, version, ...tokens };
    const app = createApp({
      capabilities,
      offers,
      memory,
      model,
      settings,
      jobs,
      vaults,
      tokens,
      team: isTeam ? { isExposed: !isLoopback(options.host), log: options.requestLog } : undefined,
      stop,
      stopping: stopping.signal,
      heartbeatMs: options.heartbeatMs ?? heartbeatMs,
      health: (challenge) => ({
        status: 'ok',
        version,
        built_at: builtAt,
        on_demand: options.onDemand,
        proof: challenge && proofOf(info, challenge),
      }),
    });
    const listener = new Listener(getRequestListener(app.fetch), isTeam);
    info.url = await listener.listen(options);
    cleanUps.push(() => listener.close());
    writePrivately(serverFile(home), info);
    if (options.idleMs) listener.whenIdle(options.idleMs, () => vectorSearch?.isIndexing || jobs.isBusy || stop());
    return { info, stop, stopped };
  } catch (cause) {
    await stop();
    throw cause;
  }
}
