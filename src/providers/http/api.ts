import { setTimeout as pause } from 'node:timers/promises';
import type { Dispatcher } from 'undici';
import { HoldoverError } from '../../protocol/api/errors';
import { publicAddress } from './address';
import { dispatcherFor } from './dispatcher';
import { Fault } from './fault';
import { readText } from './json';
import { Refusal } from './refusal';

export interface ApiOptions {
  /** Starts each error's sentence. */
  subject: string;
  url: URL;
  headers: Record<string, string>;
  key: string | undefined;
  env: NodeJS.ProcessEnv;
}

// Callers have something to fall back on, which beats a long wait.
const longestRetryWaitMs = 2_000;
const maxRefusalBytes = 64_000;
const maxDetail = 300;

/** One route of an outside JSON API. It follows no redirect, so the key goes only where the user sent it. */
export class Api {
  private dispatcher: Promise<Dispatcher> | undefined;

  constructor(private readonly options: ApiOptions) {}

  /** Throws a `Refusal` unless the status is a success. Time limits are the caller's, through `signal`. */
  async post(body: object, signal: AbortSignal): Promise<Dispatcher.ResponseData> {
    try {
      return await this.postOnce(body, signal);
    } catch (cause) {
      if (!(cause instanceof Refusal) || cause.waitMs > longestRetryWaitMs) throw cause;
      await pause(cause.waitMs, undefined, { signal });
      return this.postOnce(body, signal);
    }
  }

  /** Any failure as an error for the user, without the key. */
  explain(cause: unknown): HoldoverError {
    if (cause instanceof Fault) return this.unavailable(cause.message, cause.detail);
    if (cause instanceof Refusal) {
      const { what, hint } = cause.meaning;
      return this.unavailable(`${what} (${cause.status})`, cause.detail, hint);
    }
    const { message, code } = cause as NodeJS.ErrnoException;
    if (code === 'UND_ERR_SOCKET' || code === 'ECONNRESET') return this.unavailable('dropped the connection');
    return this.unavailable('could not be reached', message || code, 'Check the address, and that it is running.');
  }

  async close(): Promise<void> {
    await this.dispatcher?.then((dispatcher) => dispatcher.destroy()).catch(() => {});
  }

  private async postOnce(body: object, signal: AbortSignal): Promise<Dispatcher.ResponseData> {
    const { url, headers, env } = this.options;
    this.dispatcher ??= dispatcherFor(url, env);
    const request = (await this.dispatcher).request({
      origin: url.origin,
      path: url.pathname + url.search,
      method: 'POST',
      headers: { 'content-type': 'application/json', 'user-agent': 'holdover', ...headers },
      body: JSON.stringify(body),
      headersTimeout: 0,
      bodyTimeout: 0,
      signal,
    });
    const response = await untilAborted(request, signal);
    if (response.statusCode < 300) return response;
    throw new Refusal(response.statusCode, response.headers, await readText(response.body, maxRefusalBytes));
  }

  private unavailable(what: string, detail?: string, hint?: string): HoldoverError {
    const { subject, url, key } = this.options;
    let said = detail ?? '';
    for (const secret of [key, ...url.searchParams.values()]) if (secret) said = said.replaceAll(secret, '[hidden]');
    said = said.replace(/\s+/g, ' ').trim().slice(0, maxDetail).replace(/\.$/, '');
    return new HoldoverError('unavailable', `${subject} at ${publicAddress(url)} ${what}${said && `: ${said}`}.`, hint);
  }
}

/** undici notices an abort only once it has connected, which a silent host or proxy can put off for minutes. */
function untilAborted<T>(work: Promise<T>, signal: AbortSignal): Promise<T> {
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal.reason);
    if (signal.aborted) abort();
    signal.addEventListener('abort', abort);
    work.then(resolve, reject).finally(() => signal.removeEventListener('abort', abort));
  });
}
