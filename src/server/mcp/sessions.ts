import { randomBytes } from 'node:crypto';
import { limits } from '../../protocol/api/limits';

export const sessionHeader = 'mcp-session-id';

/** The id holds all there is to know of a session, the client's name, so any instance can serve it after any restart. */
export function newSessionId(clientName: string): string {
  const name = clientName.slice(0, limits.label).trim();
  return `${randomBytes(16).toString('hex')}.${Buffer.from(name).toString('base64url')}`;
}

export function clientNameOf(sessionId = ''): string | undefined {
  return Buffer.from(sessionId.split('.')[1] ?? '', 'base64url').toString() || undefined;
}

/** The calls under way. A client cancels one in a request of its own, which names it by its id within the session. */
export class CallsUnderWay {
  private readonly controllers = new Map<string, AbortController>();

  async during<T>(session: string | undefined, id: unknown, work: (signal: AbortSignal) => Promise<T>): Promise<T> {
    const key = JSON.stringify([session, id]);
    const controller = new AbortController();
    if (session) this.controllers.set(key, controller);
    try {
      return await work(controller.signal);
    } finally {
      this.controllers.delete(key);
    }
  }

  cancel(session: string | undefined, id: unknown): void {
    this.controllers.get(JSON.stringify([session, id]))?.abort();
  }
}
