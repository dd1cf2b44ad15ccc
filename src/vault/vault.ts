import type { Memory } from '../memory/memory';
import { HoldoverError } from '../protocol/api/errors';
import type { VaultChoice, VaultStatus } from '../protocol/storage/vault';
import { Folder } from './folder';
import { Ledger } from './ledger';
import { chooseVersion } from './note-files';
import { hashOf } from './page';
import { Pass } from './pass';
import { sync } from './sync';

const minPauseMs = 1_000;
/** A large vault is looked at less often, so that it takes at most a twentieth of the backend's time. */
const pausePerWork = 19;

/**
 * Keeps one folder in step with memory. It looks at the files on a timer: a watcher would miss a save by rename on
 * some systems, and everything on a network drive or after the folder has been away.
 */
export class Vault {
  private readonly folder: Folder;
  private readonly ledger: Ledger;
  private readonly stopListening: () => void;
  private isFirst: boolean;
  private hasNews = true;
  private filesSeen = '';
  private missing = new Set<string>();
  private turn: Promise<unknown> = Promise.resolve();
  private timer: NodeJS.Timeout | undefined;
  private isStopped = false;

  constructor(
    private readonly memory: Memory,
    home: string,
    readonly root: string,
  ) {
    this.folder = new Folder(root);
    this.ledger = new Ledger(home, root);
    this.isFirst = this.ledger.isNew;
    this.stopListening = memory.store.onCommit(() => {
      this.hasNews = true;
    });
    this.lookIn(minPauseMs);
  }

  /** Resolves once both sides are in step. A folder that has gone is made again only if `create` says so. */
  sync(create: boolean, choice?: VaultChoice): Promise<VaultStatus> {
    return this.inTurn(async () => {
      try {
        if (create || this.isFirst) this.folder.create();
        if (!this.folder.isThere) throw new Error('it is gone or not mounted');
        const run = async (): Promise<Pass> => this.run(await this.folder.scan(), () => true);
        if (choice) await chooseVersion(await run(), choice);
        return (await run()).status;
      } catch (cause) {
        if (cause instanceof HoldoverError) throw cause;
        const hint = 'Memory is unchanged. `holdover vault <folder>` writes a vault afresh.';
        throw new HoldoverError('unavailable', `Cannot use the vault ${this.root}: ${(cause as Error).message}.`, hint);
      }
    });
  }

  async stop(): Promise<void> {
    this.isStopped = true;
    clearTimeout(this.timer);
    this.stopListening();
    await this.turn;
  }

  private inTurn<T>(work: () => Promise<T>): Promise<T> {
    const result = this.turn.then(work);
    this.turn = result.catch(() => undefined);
    return result;
  }

  private async run(files: Map<string, string>, isGone: (path: string) => boolean): Promise<Pass> {
    this.hasNews = false;
    const pass = new Pass(this.memory, this.folder, this.ledger, files, isGone);
    await sync(pass, this.isFirst).finally(() => this.ledger.save());
    this.isFirst = false;
    return pass;
  }

  private lookIn(ms: number): void {
    if (this.isStopped) return;
    this.timer = setTimeout(async () => {
      const started = performance.now();
      // Whatever keeps this from working is told to the next person who asks for the vault's status.
      await this.inTurn(() => this.syncOnce()).catch(() => undefined);
      this.lookIn(Math.max(minPauseMs, (performance.now() - started) * pausePerWork));
    }, ms).unref();
  }

  private async syncOnce(): Promise<void> {
    if (this.isFirst) this.folder.create();
    if (!this.folder.isThere) return;
    const files = await this.folder.scan();
    const seen = hashOf([...files]);
    if (seen === this.filesSeen && !this.hasNews && this.missing.size === 0) return;
    this.filesSeen = seen;
    // An editor that saves by rename, and git, take a file away for a moment. It has to be missing twice.
    const missedBefore = this.missing;
    this.missing = new Set();
    await this.run(files, (path) => missedBefore.has(path) || !this.missing.add(path));
  }
}
