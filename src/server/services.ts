import type { Memory } from '../memory/memory';
import type { Health } from '../protocol/backend/discovery';
import type { ModelEndpoint } from '../protocol/models/model';
import type { Tokens } from './access/access';
import type { Capability } from './calls/capability';
import type { Settings } from './home/settings';
import type { VaultKeeper } from './home/vault-keeper';
import type { JobRunner } from './jobs/runner';

/** Set on a backend that people use from other machines. */
export interface Team {
  /** It listens beyond loopback. */
  isExposed: boolean;
  log?: (line: string) => void;
}

/** What the routes are wired to. */
export interface Services {
  capabilities: Capability[];
  offers: object;
  memory: Memory;
  model?: ModelEndpoint;
  settings: Settings;
  jobs: JobRunner;
  vaults: VaultKeeper;
  tokens: Tokens;
  team?: Team;
  health: (challenge?: string) => Health;
  stop: () => void;
  /** Aborts when the backend begins to stop. */
  stopping: AbortSignal;
  heartbeatMs: number;
}
