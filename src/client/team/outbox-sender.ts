import { hash } from 'node:crypto';
import { HoldoverError } from '../../protocol/api/errors';
import type { Checkpoint } from '../../protocol/review/checkpoint';
import type { FrozenFiles } from '../requests';
import type { CallOptions, RouteCaller } from '../route-caller';
import type { Draft, KeptCheckpoint, Outbox } from './outbox';

/** Tells the user what became of a kept checkpoint. */
export type OutboxReport = (message: string, isRefusal: boolean) => void;

export interface OutboxSenderOptions {
  token?: string;
  report: OutboxReport;
  /** Less than the minute after which an agent gives up on a tool, and its checkpoint with it. */
  patienceMs?: number;
}

const retryMs = 30_000;
/** A checkpoint goes under the name of the key that made it. After this long, that key has probably been replaced. */
const ownKeyMs = 86_400_000;

/** The backend may take the same request later. */
export const isTemporary = ({ code, status }: HoldoverError): boolean =>
  (status >= 500 && code !== 'internal') || code === 'rate_limited';

export async function proposeDraft(
  client: RouteCaller,
  { project, locator, root, request, frozen }: Draft & { frozen?: FrozenFiles },
  { headers, signal }: CallOptions,
): Promise<Checkpoint> {
  const here = client.inWorktree(root);
  const { id } = await (project === undefined && locator
    ? here.call('locateProject', locator, { signal })
    : here.call('findProject', { project: project ?? '' }, { signal }));
  return here.call('propose', { ...request, project_id: id }, { headers, signal, frozen });
}

/** Sends what an outbox holds. Each has an Idempotency-Key, so it arrives once however many processes try. */
export class OutboxSender {
  readonly keyMark: string;
  private isSending = false;
  private notBefore = 0;
  private timer: NodeJS.Timeout | undefined;

  constructor(
    readonly outbox: Outbox,
    private readonly client: RouteCaller,
    private readonly options: OutboxSenderOptions,
  ) {
    this.keyMark = hash('sha256', `outbox ${options.token ?? ''}`).slice(0, 8);
  }

  /** A backend that takes a connection and then says nothing counts as away. */
  async inTime<Reply>(work: (signal: AbortSignal) => Promise<Reply>): Promise<Reply> {
    const signal = AbortSignal.timeout(this.options.patienceMs ?? 20_000);
    try {
      return await work(signal);
    } catch (cause) {
      throw signal.aborted ? new HoldoverError('unavailable', `${this.outbox.url} does not answer.`) : cause;
    }
  }

  keep(kept: KeptCheckpoint): void {
    this.outbox.put(kept);
    this.tryLater();
  }

  /** Called whenever the backend has answered. It never fails, since that would fail the call that it follows. */
  async sendWaiting(): Promise<void> {
    if (this.isSending || Date.now() < this.notBefore) return;
    this.isSending = true;
    try {
      for (const kept of this.outbox.list('waiting'))
        if (kept.key === this.keyMark || Date.now() - Date.parse(kept.created_at) > ownKeyMs) await this.send(kept);
    } catch {
      this.notBefore = Date.now() + retryMs / 2;
      this.tryLater();
    } finally {
      this.isSending = false;
    }
  }

  /** Sends the refused ones and those of other keys too, and throws if the backend is still away. */
  async sendAll(): Promise<void> {
    this.isSending = true;
    try {
      for (const kept of this.outbox.list('all')) await this.send(kept);
    } finally {
      this.isSending = false;
    }
  }

  private async send(kept: KeptCheckpoint): Promise<void> {
    const { title } = kept.request.payload;
    const { report } = this.options;
    const headers = { 'idempotency-key': kept.id };
    try {
      const { id } = await this.inTime((signal) => proposeDraft(this.client, kept, { headers, signal }));
      this.outbox.remove(kept);
      report(`The kept checkpoint "${title}" was sent, as ${id}.`, false);
    } catch (cause) {
      const error = HoldoverError.from(cause);
      // A key that is missing or revoked says nothing about the checkpoint.
      if (error.code === 'unauthorized' || isTemporary(error)) throw error;
      this.outbox.put({ ...kept, refusal: error.explanation });
      report(`The backend refused the kept checkpoint "${title}": ${error.message} It stays in the outbox.`, true);
    }
  }

  /** For a process that lives on and may make no other call. It keeps no command from ending. */
  private tryLater(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.sendWaiting(), retryMs).unref();
  }
}
