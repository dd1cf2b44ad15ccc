import { searchServiceIn } from '../../features/web/server/outside';
import { HoldoverError } from '../../protocol/api/errors';
import type { ProviderCheck } from '../../protocol/models/provider-check';
import type { Call } from './capability';
import { modelAt } from './writers';

/** Resolves to the name of what answered, or to nothing if no such provider is set. */
type Probe = (request: ProviderCheck, call: Call) => Promise<string | undefined>;

const sample = 'test';

/** Each sends one small request, with nothing from memory in it. */
export const probes: Record<ProviderCheck['provider'], Probe> = {
  async embedder(_, { memory: { vectorSearch } }) {
    if (!vectorSearch) return undefined;
    const direction = await vectorSearch.embed(sample);
    if (direction && !vectorSearch.problem) return vectorSearch.runtime ?? 'builtin';
    throw new HoldoverError('unavailable', vectorSearch.problem ?? 'The embedder gave no vector.');
  },

  async model({ model: chosen }, { model, signal }) {
    const endpoint = chosen ?? model;
    if (!endpoint) return undefined;
    for await (const _ of modelAt(endpoint).write({ system: 'Reply with one word.', user: sample }, signal)) break;
    return endpoint.name;
  },

  async web_search(_, { settings, signal }) {
    const service = searchServiceIn(settings);
    await service?.search(sample, 1, signal);
    return service?.name;
  },
};
