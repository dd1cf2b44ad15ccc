import type { LookupFunction } from 'node:net';
import type { Headers, Response } from 'undici';
import { HoldoverError } from '../../protocol/api/errors';
import { version } from '../../protocol/backend/version';
import { dispatcherFor } from './dispatcher';
import { Fault } from './fault';

export interface Request {
  env: NodeJS.ProcessEnv;
  signal: AbortSignal;
  headers?: Record<string, string>;
  /** Sent by POST. */
  json?: object;
  /** Counted after decompression. */
  maxBytes: (contentType: string) => number;
  /** For the whole exchange, so that a server that drips cannot hold it open. */
  timeoutMs: number;
  lookup?: LookupFunction;
}

export interface Reply {
  status: number;
  headers: Headers;
  bytes: Buffer;
}

async function bodyOf({ body, headers }: Response, limitFor: Request['maxBytes']): Promise<Buffer> {
  const maxBytes = limitFor(headers.get('content-type') ?? '');
  const tooLarge = new Fault(`sent more than the limit of ${maxBytes / 1e6} MB`);
  if (Number(headers.get('content-length')) > maxBytes) throw tooLarge;
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of body ?? []) {
    size += chunk.length;
    if (size > maxBytes) throw tooLarge;
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

function faultOf(thrown: unknown): Fault | HoldoverError {
  if (thrown instanceof Fault || thrown instanceof HoldoverError) return thrown;
  const { cause, code = '', message } = thrown as NodeJS.ErrnoException;
  if (cause instanceof Error) return faultOf(cause);
  if (code === 'ENOTFOUND') return new Fault('is not a known host');
  if (/^(UND_ERR_(SOCKET|RES_CONTENT_LENGTH_MISMATCH)|ECONNRESET)$/.test(code))
    return new Fault('dropped the connection');
  if (/^(Z_|ERR__ERROR_)/.test(code)) return new Fault('sent a damaged reply', message);
  const refusal = /^Proxy .*\((\d+)\)/.exec(message)?.[1];
  if (refusal) {
    const what = refusal === '407' ? 'needs a user name and password in its address' : 'refused the connection';
    return new Fault('could not be reached', `the proxy ${what} (${refusal})`);
  }
  return new Fault('could not be reached', message || code);
}

/** One request and its whole reply, whatever the status. It follows no redirect. What goes wrong is a `Fault`. */
export async function exchange(url: URL, request: Request): Promise<Reply> {
  const { env, signal, json, maxBytes, timeoutMs, lookup } = request;
  const { fetch } = await import('undici');
  // Many proxies tunnel to port 443 only.
  const dispatcher = await dispatcherFor(url, env, { proxyTunnel: false, connect: lookup && { lookup } }).catch(() => {
    // The cause may repeat the proxy's password.
    throw new Fault('could not be reached', 'HTTPS_PROXY or HTTP_PROXY is not the address of a proxy');
  });
  const late = AbortSignal.timeout(timeoutMs);
  try {
    const response = await fetch(url, {
      dispatcher,
      redirect: 'manual',
      signal: AbortSignal.any([signal, late]),
      headers: {
        'user-agent': `holdover/${version}`,
        ...(json && { 'content-type': 'application/json' }),
        ...request.headers,
      },
      ...(json && { method: 'POST', body: JSON.stringify(json) }),
    });
    return { status: response.status, headers: response.headers, bytes: await bodyOf(response, maxBytes) };
  } catch (cause) {
    signal.throwIfAborted();
    throw late.aborted ? new Fault(`did not finish within ${timeoutMs / 1_000} seconds`) : faultOf(cause);
  } finally {
    dispatcher.destroy().catch(() => undefined);
  }
}
