import type { ModelEndpoint } from '../../protocol/models/model';
import { modelFromEnvironment } from '../../protocol/models/model-environment';
import { canonicalAddress } from '../keys/address';

const providerAddresses = { openai: 'https://api.openai.com', anthropic: 'https://api.anthropic.com' };

export function addressOf({ provider, url }: Pick<ModelEndpoint, 'provider' | 'url'>): string {
  return canonicalAddress(url ?? providerAddresses[provider]);
}

/** The environment's key for this endpoint. `HOLDOVER_MODEL_KEY` stays with any other that the environment names. */
export function keyFromEnvironment(endpoint: ModelEndpoint, env: NodeJS.ProcessEnv): string | undefined {
  const named =
    (env.HOLDOVER_MODEL || env.HOLDOVER_MODEL_URL) && modelFromEnvironment({ HOLDOVER_MODEL: endpoint.name, ...env });
  return modelFromEnvironment({
    ...env,
    HOLDOVER_MODEL: endpoint.name,
    HOLDOVER_MODEL_PROVIDER: endpoint.provider,
    HOLDOVER_MODEL_URL: endpoint.url,
    HOLDOVER_MODEL_KEY: named && addressOf(named) !== addressOf(endpoint) ? undefined : env.HOLDOVER_MODEL_KEY,
  })?.key;
}
