import type { NoteHook } from '../memory/memory';
import type { Capability } from './calls/capability';
import { capabilitiesWith } from './capabilities';
import type { ServerFeature } from './feature';
import * as listed from './features';
import type { JobKind } from './jobs/kind';

// The core's parts, joined with those of the listed features.
const features = Object.values<ServerFeature>(listed);

export const capabilities: Capability[] = capabilitiesWith(features);
export const jobKinds: JobKind[] = features.flatMap((feature) => feature.jobKinds ?? []);
export const noteHooks: NoteHook[] = features.flatMap(({ onNotesChanged }) => onNotesChanged ?? []);
export const offers: object = Object.assign({}, ...features.map((feature) => feature.offers));
