import { HoldoverError } from '../../protocol/api/errors';
import { defaults } from '../../protocol/api/limits';

/** The addresses by which clients know a team's backend, from `HOLDOVER_PUBLIC_URL`. */
export function publicUrls(env: NodeJS.ProcessEnv): URL[] {
  return (env.HOLDOVER_PUBLIC_URL?.split(/[\s,]+/) ?? []).filter(Boolean).map((url) => {
    if (/^https?:\/\//i.test(url) && URL.canParse(url)) return new URL(url);
    throw new HoldoverError('invalid_input', `HOLDOVER_PUBLIC_URL is not an http or https address: ${url}`);
  });
}

/** How many requests a key may make in a minute. Zero means any number. */
export function requestsPerMinute(env: NodeJS.ProcessEnv): number {
  const given = env.HOLDOVER_RATE_LIMIT?.trim();
  if (!given) return defaults.requestsPerMinute;
  if (/^\d{1,9}$/.test(given)) return Number(given);
  throw new HoldoverError('invalid_input', `HOLDOVER_RATE_LIMIT is not a number of requests a minute: ${given}`);
}
