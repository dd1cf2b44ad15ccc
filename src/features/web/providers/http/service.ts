import { unescape as unescapeQuery } from 'node:querystring';
import type { z } from 'zod';
import { clip } from '../../../../memory/text/clip';
import { HoldoverError } from '../../../../protocol/api/errors';
import { publicAddress } from '../../../../providers/http/address';
import { exchange, type Reply, type Request } from '../../../../providers/http/exchange';
import { Fault } from '../../../../providers/http/fault';
import { parseJson } from '../../../../providers/http/json';

export interface ServiceOptions {
  /** Starts each error's sentence. */
  name: string;
  /** A user name and password in it are sent as basic authentication. */
  address: string;
  env: NodeJS.ProcessEnv;
  key?: string;
}

export type ServiceReply = Omit<Reply, 'bytes'> & { text: string };

const maxBytes = (): number => 10_000_000;
const timeoutMs = 30_000;
const maxDetail = 300;

/** An outside service at an address that the user set. It follows no redirect, so a key goes nowhere else. */
export class Service {
  private readonly base: URL;
  private readonly login: Record<string, string>;

  constructor(private readonly options: ServiceOptions) {
    const { name, address } = options;
    if (!/^https?:\/\//i.test(address) || !URL.canParse(address))
      throw new HoldoverError('invalid_input', `The address set for ${name} is not an http or https address.`);
    const { username, password, origin, pathname } = new URL(address);
    this.base = new URL(origin + pathname);
    const pair = Buffer.from(unescapeQuery(`${username}:${password}`)).toString('base64');
    this.login = username ? { authorization: `Basic ${pair}` } : {};
  }

  /** People set a service's root, its base with a version, or the whole route. All three work. */
  private urlOf(route: string, query: URLSearchParams): URL {
    const path = this.base.pathname.replace(/\/+$/, '');
    const steps = route.split(/(?=\/)/);
    const given = steps.findLastIndex((_, at) => path.endsWith(steps.slice(0, at + 1).join(''))) + 1;
    return Object.assign(new URL(this.base), { pathname: path + steps.slice(given).join(''), search: `${query}` });
  }

  async request(
    route: string,
    query: Record<string, string>,
    { headers, ...given }: Pick<Request, 'signal' | 'headers' | 'json'>,
  ): Promise<ServiceReply> {
    const request = { ...given, headers: { ...this.login, ...headers }, env: this.options.env, maxBytes, timeoutMs };
    try {
      const { bytes, ...reply } = await exchange(this.urlOf(route, new URLSearchParams(query)), request);
      return { ...reply, text: new TextDecoder().decode(bytes) };
    } catch (cause) {
      throw cause instanceof Fault ? this.error(cause.message, { detail: cause.detail }) : cause;
    }
  }

  /** The body of a successful reply. Any other is thrown. */
  read<T>({ status, text }: ServiceReply, shape: z.ZodType<T>, detail?: string): T {
    if (status >= 400) throw this.error(`${status < 500 ? 'refused the request' : 'failed'} (${status})`, { detail });
    if (status >= 300) throw this.error(`redirects elsewhere (${status})`, { hint: 'Set its final address.' });
    const body = parseJson(text, shape);
    if (body === undefined) throw this.error('sent a reply that was not understood', { hint: 'Check its address.' });
    return body;
  }

  /** `detail` is the service's own words, which may repeat the key. */
  error(what: string, { detail = '', hint }: { detail?: string; hint?: string } = {}): HoldoverError {
    const { name, key } = this.options;
    const hidden = key ? detail.replaceAll(key, '[hidden]').replaceAll(encodeURIComponent(key), '[hidden]') : detail;
    const said = clip(hidden.replace(/\s+/g, ' ').trim(), maxDetail).replace(/\.$/, '');
    const place = publicAddress(this.base).replace(/\/$/, '');
    return new HoldoverError('unavailable', `${name} at ${place} ${what}${said && `: ${said}`}.`, hint);
  }
}
