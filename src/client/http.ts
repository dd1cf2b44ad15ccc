import { type ErrorBody, HoldoverError } from '../protocol/api/errors';
import type { Method } from '../protocol/api/route';
import { transmit } from './transport';

export { watchConnections } from './transport';

export interface Endpoint {
  url: string;
  token?: string;
}

export interface HttpRequest {
  method: Method;
  path: string;
  body?: unknown;
  headers?: Record<string, string>;
  signal?: AbortSignal;
  /** It may be sent again if the connection breaks. */
  repeatable?: boolean;
}

export interface ReplyBody extends AsyncIterable<Uint8Array> {
  arrayBuffer(): Promise<ArrayBuffer>;
  json(): Promise<unknown>;
}

function bodyOf(chunks: AsyncIterable<Uint8Array>): ReplyBody {
  async function bytes(): Promise<Buffer> {
    const all: Uint8Array[] = [];
    for await (const chunk of chunks) all.push(chunk);
    return Buffer.concat(all);
  }
  return {
    [Symbol.asyncIterator]: () => chunks[Symbol.asyncIterator](),
    arrayBuffer: async () => new Uint8Array(await bytes()).buffer,
    json: async () => JSON.parse((await bytes()).toString()),
  };
}

/** Sends one request. A reply other than 2xx becomes the error that it describes. */
export async function send(endpoint: Endpoint, request: HttpRequest): Promise<ReplyBody> {
  const base = new URL(endpoint.url);
  const hasBody = request.body !== undefined;
  const response = await transmit(base, {
    path: base.pathname.replace(/\/$/, '') + request.path,
    method: request.method,
    signal: request.signal,
    body: hasBody ? JSON.stringify(request.body) : undefined,
    headers: {
      ...(endpoint.token ? { authorization: `Bearer ${endpoint.token}` } : {}),
      ...(hasBody ? { 'content-type': 'application/json' } : {}),
      ...request.headers,
    },
  });
  const reply = bodyOf(response.chunks);
  if (response.status < 300) return reply;

  const body = (await reply.json().catch(() => null)) as Partial<ErrorBody> | null;
  if (typeof body?.error?.message === 'string') throw HoldoverError.fromBody({ error: body.error });
  if ([413, 414, 431].includes(response.status)) {
    const hint = 'Its admin can raise the limit there.';
    throw new HoldoverError('too_large', `A proxy in front of ${endpoint.url} refused a request this large.`, hint);
  }
  throw new HoldoverError('unavailable', `${endpoint.url} answered with status ${response.status}.`);
}

/** Names the cause of a request that got no whole reply. */
export function connectionError(cause: unknown, endpoint: Endpoint, signal?: AbortSignal): HoldoverError {
  if (signal?.aborted) return new HoldoverError('cancelled', 'Cancelled.');
  if (cause instanceof HoldoverError) return cause;
  const { message, code = '' } = cause as NodeJS.ErrnoException;
  const isUntrusted = /SELF_SIGNED_CERT|^UNABLE_TO_(VERIFY|GET_ISSUER)/.test(code);
  const hint = isUntrusted ? 'For a private certificate authority, set NODE_EXTRA_CA_CERTS.' : 'Try again.';
  return new HoldoverError('unavailable', `No reply from the backend at ${endpoint.url} (${message || code}).`, hint);
}
