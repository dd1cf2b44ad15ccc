import { HoldoverError } from '../../protocol/api/errors';
import type { ProviderCheck } from '../../protocol/models/provider-check';
import type { Call } from './capability';
import { modelAt } from './writers';

/** Resolves to the name of what answered, or to nothing if no such provider is set. */
export type Probe = (request: ProviderCheck, call: Call) => Promise<string | undefined>;

export const probeText = 'test';

/** Each sends one small request, with nothing from memory in it. */
export const coreProbes: Record<string, Probe> = {
  async embedder(_, { memory: { vectorSearch } }) {
    if (!vectorSearch) return undefined;
    const embedding = await vectorSearch.embed(probeText);
    if (embedding && !vectorSearch.problem) return vectorSearch.runtime ?? 'builtin';
    throw new HoldoverError('unavailable', vectorSearch.problem ?? 'The embedder gave no vector.');
  },

  async model({ model: chosen }, { model, signal }) {
    const endpoint = chosen ?? model;
    if (!endpoint) return undefined;
    for await (const _ of modelAt(endpoint).write({ system: 'Reply with one word.', user: probeText }, signal)) break;
    return endpoint.name;
  },
};
