import { HoldoverError } from '../api/errors';
import type { ModelEndpoint } from './model';

/** The model that `HOLDOVER_MODEL` turns on. A provider's key alone never does. */
export function modelFromEnvironment(env: Record<string, string | undefined>): ModelEndpoint | undefined {
  const name = env.HOLDOVER_MODEL?.trim();
  if (!name) return undefined;
  const provider =
    env.HOLDOVER_MODEL_PROVIDER?.trim().toLowerCase() || (name.startsWith('claude') ? 'anthropic' : 'openai');
  if (provider !== 'openai' && provider !== 'anthropic') {
    throw new HoldoverError('invalid_input', `HOLDOVER_MODEL_PROVIDER is not "openai" or "anthropic": ${provider}`);
  }
  const url = env.HOLDOVER_MODEL_URL?.trim() || undefined;
  // A provider's own key goes to that provider, and to no other address.
  const providerKey = url ? undefined : env[`${provider.toUpperCase()}_API_KEY`];
  return { provider, name, url, key: env.HOLDOVER_MODEL_KEY || providerKey };
}
