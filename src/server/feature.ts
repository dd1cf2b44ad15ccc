import type { NoteHook } from '../memory/memory';
import type { SettingDefinition } from '../protocol/backend/setting-definitions';
import type { Capability } from './calls/capability';
import type { Probe } from './calls/provider-probes';
import type { JobKind } from './jobs/kind';

/** What an optional feature adds to the backend. */
export interface ServerFeature {
  capabilities: Capability[];
  jobKinds?: JobKind[];
  settings?: Record<string, SettingDefinition>;
  /** Providers that `checkProvider` can try, by name. */
  probes?: Record<string, Probe>;
  onNotesChanged?: NoteHook;
  /** What it does for other features. The core only passes this on, as part of `Call.offers`. */
  offers?: object;
}
