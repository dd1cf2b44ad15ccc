import type { IncomingHttpHeaders } from 'node:http';
import { HoldoverError } from '../../protocol/api/errors';

const loopbackHost = /^(?:localhost|127(?:\.\d{1,3}){3}|\[::1\])(:\d{1,5})?$/i;

export const bracketed = (host: string): string => (host.includes(':') ? `[${host}]` : host);
export const isLoopback = (address: string): boolean => loopbackHost.test(bracketed(address));

export interface HostRules {
  /** The names that a proxy in front of it has. */
  publicUrls: URL[];
  /** It listens beyond loopback and was not told its names. */
  takesAnyHost: boolean;
}

/** Keeps web pages out: a rebound DNS name shows in Host, and a page on another site or port in Origin. */
export function checkHostAndOrigin(
  { host = '', origin }: IncomingHttpHeaders,
  { publicUrls, takesAnyHost }: HostRules,
): void {
  const own = loopbackHost.exec(host);
  const name = host.toLowerCase().replace(/:\d+$/, '');
  if (!own && !takesAnyHost && !publicUrls.some(({ hostname }) => hostname === name)) {
    const hint = "Use the URL in server.json, or give a team's backend its name in HOLDOVER_PUBLIC_URL.";
    throw new HoldoverError('forbidden', 'The Host header does not name this backend.', hint);
  }
  if (origin === undefined || publicUrls.some((url) => url.origin === origin)) return;
  const caller = origin.startsWith('http://') ? loopbackHost.exec(origin.slice('http://'.length)) : null;
  if (!own || !caller || caller[1] !== own[1])
    throw new HoldoverError('forbidden', 'Requests from another Origin are refused.');
}
