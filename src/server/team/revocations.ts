import { listKeys } from '../../memory/access/keys';
import type { Store } from '../../memory/ports/store';

const checkEveryMs = 1_000;

/** Ends the open requests of a key that was revoked, on whichever instance that was done. One query serves them all. */
export class Revocations {
  private readonly open = new Map<() => void, string>();
  private timer: NodeJS.Timeout | undefined;
  private isChecking = false;

  constructor(private readonly store: Store) {}

  /** Calls `end` if the key is revoked before the returned function is called. */
  watch(keyId: string, end: () => void): () => void {
    this.open.set(end, keyId);
    this.timer ??= setInterval(() => this.check(), checkEveryMs).unref();
    return () => {
      this.open.delete(end);
      if (this.open.size) return;
      clearInterval(this.timer);
      this.timer = undefined;
    };
  }

  private async check(): Promise<void> {
    if (this.isChecking) return;
    this.isChecking = true;
    const watched = [...this.open];
    // While the database is away, no stream has anything to send.
    const keys = await listKeys(this.store).catch(() => undefined);
    this.isChecking = false;
    if (!keys) return;
    const inForce = new Set(keys.filter(({ revoked_at }) => !revoked_at).map(({ id }) => id));
    for (const [end, keyId] of watched) if (!inForce.has(keyId) && this.open.has(end)) end();
  }
}
