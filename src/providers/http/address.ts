import { HoldoverError } from '../../protocol/api/errors';

/** People give a server's root, its base with a version, or the whole route. All three work. */
export function routeUrl(base: string, route: string): URL {
  const url = new URL(base);
  if (url.username || url.password) {
    const message = `The address of ${url.host} holds a user name or a password.`;
    throw new HoldoverError('invalid_input', message, 'Remove it, and set the key instead.');
  }
  const path = url.pathname.replace(/\/+$/, '') || '/v1';
  url.pathname = path.endsWith(route) ? path : path + route;
  return url;
}

/** Without the query, where some gateways take a key. */
export function publicAddress(url: URL): string {
  return url.origin + url.pathname;
}
