import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { Client, type ClientConfig } from 'pg';

const channel = 'holdover';
const reconnectMs = 500;
/** So often the connection is tested, and listeners are called anyway: an instance that dies sends no notice. */
const pulseMs = 5_000;

/** Tells listeners of the commits of every instance. A notice carries no data, so a lost one only needs a later one. */
export class CommitNotices {
  private readonly sender = randomUUID();
  private readonly listeners = new Set<() => void>();
  private readonly closing = new AbortController();
  private listening: Promise<void> | undefined;

  /** Run inside a transaction, this reaches the other instances when it commits. */
  readonly statement = `NOTIFY ${channel}, '${this.sender}'`;

  add(listener: () => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  notify(): void {
    for (const listener of this.listeners) listener();
  }

  start(config: ClientConfig): void {
    this.listening = this.keepListening(config);
  }

  async close(): Promise<void> {
    this.closing.abort();
    await this.listening;
  }

  private async keepListening(config: ClientConfig): Promise<void> {
    const { signal } = this.closing;
    while (!signal.aborted) {
      const client = new Client({ ...config, query_timeout: pulseMs, connectionTimeoutMillis: pulseMs });
      await this.listenOn(client).catch(() => undefined);
      await client.end();
      await sleep(reconnectMs, undefined, { signal }).catch(() => undefined);
    }
  }

  /** Rejects when the connection is lost or the store closes. */
  private async listenOn(client: Client): Promise<never> {
    const over = new AbortController();
    const end = (): void => over.abort();
    client.on('error', end).on('notification', ({ payload }) => payload === this.sender || this.notify());
    this.closing.signal.addEventListener('abort', end, { signal: over.signal });
    try {
      await client.connect();
      for (;;) {
        await client.query(`LISTEN ${channel}`);
        if (!over.signal.aborted) this.notify();
        await sleep(pulseMs, undefined, { signal: over.signal });
      }
    } finally {
      end();
    }
  }
}
