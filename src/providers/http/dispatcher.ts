import type { Dispatcher, EnvHttpProxyAgent } from 'undici';
import { isThisMachine, proxiesIn } from '../../protocol/backend/proxies';

export type Routing = Pick<EnvHttpProxyAgent.Options, 'connect' | 'proxyTunnel'>;

/** Goes through the proxy that the environment names, except to this machine, which a proxy cannot reach. */
export async function dispatcherFor(url: URL, env: NodeJS.ProcessEnv, routing: Routing = {}): Promise<Dispatcher> {
  const { Agent, EnvHttpProxyAgent } = await import('undici');
  if (isThisMachine(url)) return new Agent({ connect: routing.connect });
  return new EnvHttpProxyAgent({ ...routing, ...proxiesIn(env), noProxy: env.no_proxy || env.NO_PROXY || '' });
}
