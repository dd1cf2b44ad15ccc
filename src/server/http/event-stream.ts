import { once } from 'node:events';
import type { ServerResponse } from 'node:http';

export const heartbeatMs = 15_000;

/** A reply of server-sent events. It opens with the first event, so an early failure can still have its own status. */
export class EventStream {
  private heartbeat: NodeJS.Timeout | undefined;

  constructor(
    private readonly response: ServerResponse,
    private readonly signal: AbortSignal,
    private readonly intervalMs: number,
  ) {}

  get isOpen(): boolean {
    return this.heartbeat !== undefined;
  }

  open(): void {
    if (this.isOpen) return;
    this.response.writeHead(200, {
      'content-type': 'text/event-stream; charset=utf-8',
      'cache-control': 'no-store',
      'x-accel-buffering': 'no',
    });
    this.response.write(': open\n\n');
    this.heartbeat = setInterval(
      () => this.response.writableNeedDrain || this.response.write(': alive\n\n'),
      this.intervalMs,
    );
  }

  /** Waits while the client is behind, and rejects once it has gone. */
  async send(event: string, data: unknown, id?: string): Promise<void> {
    this.signal.throwIfAborted();
    this.open();
    const hasRoom = this.response.write(`${id ? `id: ${id}\n` : ''}event: ${event}\ndata: ${JSON.stringify(data)}\n\n`);
    // Node holds writes back until the next tick, and the work after this event may not yield before it is done.
    this.response.socket?.uncork();
    if (!hasRoom) await once(this.response, 'drain', { signal: this.signal });
  }

  close(): void {
    clearInterval(this.heartbeat);
    this.response.end();
  }
}
