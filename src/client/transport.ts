import { Agent, ClientRequest } from 'node:http';
import type { Dispatcher } from 'undici';
import type { Method } from '../protocol/api/route';
import { isThisMachine, proxiesIn } from '../protocol/backend/proxies';

export interface Message {
  method: Method;
  path: string;
  headers: Record<string, string>;
  body?: string;
  signal?: AbortSignal;
}

export interface Reply {
  status: number;
  chunks: AsyncIterable<Uint8Array>;
}

const replyTimeoutMs = 300_000;
/** Streams send a comment every 15 seconds, so a minute of silence means that the backend is gone. */
const silenceMs = 60_000;

let disconnects = 0;

/** Returns a check that no connection has been lost since now. Until one is, the same program is at the other end. */
export function watchConnections(): () => boolean {
  const before = disconnects;
  return () => disconnects === before;
}

// An agent of our own, because the global one may have been pointed at a proxy.
const localAgent = new Agent({ keepAlive: true, timeout: silenceMs });

/** With Node's own client, because loading undici takes longer than a whole command. */
function sendHere(origin: URL, { body, signal, ...message }: Message): Promise<Reply> {
  return new Promise((resolve, reject) => {
    signal?.throwIfAborted();
    const host = origin.hostname.replace(/^\[|\]$/g, '');
    // The editor replaces `http.request` with one that applies its proxy settings.
    const request = new ClientRequest({ ...message, host, port: origin.port, agent: localAgent });
    const abort = (): unknown => request.destroy(signal?.reason);
    signal?.addEventListener('abort', abort);
    request.on('close', () => signal?.removeEventListener('abort', abort));
    request.setTimeout(replyTimeoutMs, () => request.destroy(new Error('it has gone silent')));
    request.on('socket', (socket) => {
      // From `end` on, the agent opens a new connection, and `close` comes a moment later.
      if (!request.reusedSocket) for (const event of ['end', 'close']) socket.once(event, () => disconnects++);
    });
    request.on('error', reject);
    request.on('response', (response) => {
      response.setTimeout(silenceMs);
      resolve({ status: response.statusCode ?? 0, chunks: response });
    });
    request.end(body);
  });
}

const dispatchers = new Map<string, Dispatcher>();

async function sendAway(origin: URL, message: Message): Promise<Reply> {
  const undici = await import('undici');
  const dispatcher =
    dispatchers.get(origin.origin) ??
    (isThisMachine(origin)
      ? new undici.Agent()
      : // Many proxies open tunnels to port 443 only.
        new undici.EnvHttpProxyAgent({ ...proxiesIn(process.env), proxyTunnel: false }));
  dispatchers.set(origin.origin, dispatcher);
  const timeouts = { headersTimeout: replyTimeoutMs, bodyTimeout: silenceMs };
  const { statusCode, body } = await dispatcher.request({ ...message, ...timeouts, origin: origin.origin });
  return { status: statusCode, chunks: body };
}

/** Another machine is reached through the proxy that the environment names. */
export function transmit(origin: URL, message: Message): Promise<Reply> {
  return origin.protocol === 'http:' && isThisMachine(origin) ? sendHere(origin, message) : sendAway(origin, message);
}
