import type { MiddlewareHandler } from 'hono';
import { HoldoverError } from '../../protocol/api/errors';
import { identify } from '../access/access';
import type { Services } from '../services';
import { RateLimit } from '../team/rate-limit';
import { Revocations } from '../team/revocations';
import { publicUrls, requestsPerMinute } from '../team/team-options';
import { checkHostAndOrigin } from './hosts';
import type { Env } from './request';

/** What every request passes: its Host and Origin, its token, and its key's rate. */
export function gate({ memory, tokens, settings: { env }, team }: Services): MiddlewareHandler<Env> {
  const urls = team ? publicUrls(env) : [];
  const isExposed = team?.isExposed ?? false;
  const rate = new RateLimit(requestsPerMinute(env));
  const revocations = new Revocations(memory.store);

  return async (context, next) => {
    const { incoming, outgoing } = context.env;
    const isProbe = context.req.path === '/healthz';
    // A load balancer probes each instance by its own address.
    checkHostAndOrigin(incoming.headers, { publicUrls: urls, takesAnyHost: isExposed && (isProbe || !urls.length) });
    if (isProbe) return next();

    const identity = await identify(incoming.headers, tokens, memory);
    context.set('identity', identity);
    if (!identity.keyId) return next();

    const wait = rate.take(identity.keyId);
    if (wait) {
      context.header('retry-after', String(wait));
      const message = `This key is over its limit of ${rate.perMinute.toLocaleString('en')} requests a minute.`;
      throw new HoldoverError('rate_limited', message, `Try again in ${wait} s.`, { retry_after: wait });
    }
    if (!outgoing.closed)
      outgoing.once(
        'close',
        revocations.watch(identity.keyId, () => outgoing.destroy()),
      );
    return next();
  };
}
