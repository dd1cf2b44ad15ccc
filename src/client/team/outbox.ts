import { hash } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { HoldoverError } from '../../protocol/api/errors';
import type { InputOf } from '../../protocol/api/routes';
import type { ProjectLocator } from '../../protocol/projects/project';
import type { FrozenFiles } from '../requests';

/** A checkpoint, with what finds its project once the backend can be asked. */
export interface Draft {
  /** A project's id or title. Without it, the locator is used. */
  project?: string;
  locator?: ProjectLocator;
  root?: string;
  request: Omit<InputOf<'propose'>, 'project_id'> & Required<Pick<InputOf<'propose'>, 'payload'>>;
}

export interface KeptCheckpoint extends Draft {
  /** Also its Idempotency-Key. */
  id: string;
  url: string;
  /** Tells the key that made it from others, without holding that key. */
  key: string;
  created_at: string;
  frozen?: FrozenFiles;
  /** Why the backend would not take it. It is then sent again only when asked. */
  refusal?: string;
}

function readKept(file: string): KeptCheckpoint[] {
  try {
    const kept = JSON.parse(readFileSync(file, 'utf8')) as KeptCheckpoint;
    return typeof kept.request.payload.title === 'string' ? [kept] : [];
  } catch {
    // Another process has just sent it, or it is no checkpoint. Either way it is left as it is.
    return [];
  }
}

/** The checkpoints that wait for one backend: a file each, so that any number of processes can share them. */
export class Outbox {
  readonly url: string;
  readonly folder: string;

  constructor(home: string, url: string) {
    const { origin, pathname } = new URL(url);
    this.url = origin + pathname.replace(/\/+$/, '');
    this.folder = join(home, 'outbox', hash('sha256', this.url).slice(0, 16));
  }

  /** Oldest first. */
  list(which: 'waiting' | 'all'): KeptCheckpoint[] {
    let names: string[];
    try {
      names = readdirSync(this.folder);
    } catch {
      return [];
    }
    return names
      .filter((name) => name.endsWith(which === 'all' ? '.json' : '.waiting.json'))
      .flatMap((name) => readKept(join(this.folder, name)))
      .sort((a, b) => a.created_at.localeCompare(b.created_at));
  }

  put(kept: KeptCheckpoint): void {
    const [file, former] = kept.refusal ? this.filesOf(kept).reverse() : this.filesOf(kept);
    try {
      mkdirSync(this.folder, { recursive: true, mode: 0o700 });
      const partial = `${file}.${process.pid}`;
      writeFileSync(partial, `${JSON.stringify(kept, null, 2)}\n`, { mode: 0o600, flush: true });
      renameSync(partial, String(file));
      rmSync(String(former), { force: true });
    } catch (cause) {
      const message = `The checkpoint could not be sent, nor kept in ${this.folder}: ${(cause as Error).message}.`;
      throw new HoldoverError('storage_full', message);
    }
  }

  remove(kept: KeptCheckpoint): void {
    for (const file of this.filesOf(kept)) rmSync(file, { force: true });
  }

  private filesOf({ id }: KeptCheckpoint): string[] {
    return ['waiting', 'refused'].map((state) => join(this.folder, `${id}.${state}.json`));
  }
}
