import { promises as dns, type LookupAddress } from 'node:dns';
import type { LookupFunction } from 'node:net';
import { HoldoverError } from '../../../../protocol/api/errors';
import { proxiesIn } from '../../../../protocol/backend/proxies';
import { exchange, type Reply } from '../../../../providers/http/exchange';
import { Fault } from '../../../../providers/http/fault';
import type { FetchPage } from '../../memory/web';
import { isAllowedHost } from '../../protocol/allowed-hosts';
import { privateHostRefusal } from '../../protocol/private-host';
import { forwardingAddress } from './forwarding-page';
import { isPrivateAddress, isPrivateHost } from './private-address';

export interface FetcherOptions {
  env: NodeJS.ProcessEnv;
  /** The setting `allowed_hosts`. */
  allowedHosts: string;
  timeoutMs?: number;
  resolve?: (hostname: string) => Promise<LookupAddress[]>;
}

/** Documents are large for their pictures. A page that large is a mistake. */
const maxBytes = (contentType: string): number => (/pdf|word/i.test(contentType) ? 50_000_000 : 10_000_000);
const maxRedirects = 5;
const redirects = [301, 302, 303, 307, 308];
const headers = { accept: 'text/html, application/xhtml+xml, text/markdown;q=0.9, */*;q=0.8' };

function refusalOf(status: number, { host }: URL): HoldoverError {
  if (status === 404 || status === 410) return new HoldoverError('not_found', `The page is not there (${status}).`);
  if (status === 401 || status === 403) {
    const hint = 'If it needs a login, save the page from your browser and import the file.';
    return new HoldoverError('invalid_input', `${host} refused access (${status}).`, hint);
  }
  if (status === 429) return new HoldoverError('unavailable', `${host} asks for fewer requests (429).`, 'Try later.');
  if (status >= 500) return new HoldoverError('unavailable', `${host} failed (${status}).`, 'Try later.');
  return new HoldoverError('invalid_input', `${host} did not give the page (${status}).`);
}

/** Where a reply sends its reader, as written. */
function locationOf({ status, headers: said, bytes }: Reply, from: URL): string | undefined {
  // Headers arrive as Latin-1, though servers write them in UTF-8.
  if (redirects.includes(status)) return Buffer.from(said.get('location') ?? '', 'latin1').toString();
  return status === 200 && said.get('content-type')?.toLowerCase().includes('html')
    ? forwardingAddress(bytes, from)
    : undefined;
}

function targetOf(written: string, from: URL): URL {
  const target = URL.canParse(written, from.href) ? new URL(written, from) : undefined;
  if (!target || !/^https?:$/.test(target.protocol))
    throw new HoldoverError('invalid_input', `${from.host} redirects to something that is not a web address.`);
  return Object.assign(target, { username: '', password: '' });
}

/** Fetches pages that anyone may name, so it reaches no private address that the user has not allowed. */
export function pageFetcher({
  env,
  allowedHosts,
  timeoutMs = 30_000,
  resolve = (hostname) => dns.lookup(hostname, { all: true }),
}: FetcherOptions): FetchPage {
  async function addressesOf(url: URL): Promise<LookupAddress[]> {
    const found = await resolve(url.hostname);
    if (!isAllowedHost(allowedHosts, url) && found.some(({ address }) => isPrivateAddress(address)))
      throw privateHostRefusal(url.host);
    return found;
  }

  /** The socket connects to the very addresses that were checked, so a name cannot change its answer in between. */
  const checkedLookup =
    (url: URL): LookupFunction =>
    (_, { all }, done) => {
      addressesOf(url).then(
        (found) => (all ? done(null, found) : done(null, found[0]?.address ?? '', found[0]?.family)),
        (cause) => done(cause, ''),
      );
    };

  async function get(url: URL, signal: AbortSignal): Promise<Reply> {
    if (!isAllowedHost(allowedHosts, url)) {
      if (isPrivateHost(url)) throw privateHostRefusal(url.host);
      // A proxy makes the connection itself. It may know names that this machine does not, so only a refusal counts.
      if (Object.values(proxiesIn(env)).some(Boolean))
        await addressesOf(url).catch((cause) => (cause instanceof HoldoverError ? Promise.reject(cause) : undefined));
    }
    try {
      return await exchange(url, { env, signal, headers, maxBytes, timeoutMs, lookup: checkedLookup(url) });
    } catch (cause) {
      if (!(cause instanceof Fault)) throw cause;
      throw new HoldoverError('unavailable', `${url.host} ${cause.message}${cause.detail ? `: ${cause.detail}` : ''}.`);
    }
  }

  return async (address, signal, admit) => {
    let url = new URL(address);
    for (let hops = 0; hops <= maxRedirects; hops++) {
      await admit?.(url);
      const reply = await get(url, signal);
      const { status, headers: said, bytes } = reply;
      const location = locationOf(reply, url);
      if (location) {
        url = targetOf(location, url);
        continue;
      }
      if (status >= 300) throw refusalOf(status, url);
      const modified = new Date(said.get('last-modified') ?? '');
      return {
        url: url.href,
        bytes,
        contentType: said.get('content-type') ?? undefined,
        modified: modified.getTime() > 0 && modified.getTime() <= Date.now() ? modified.toISOString() : undefined,
      };
    }
    throw new HoldoverError('invalid_input', `The page redirects more than ${maxRedirects} times.`);
  };
}
