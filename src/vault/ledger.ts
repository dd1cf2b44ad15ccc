import { readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Activity } from '../protocol/projects/activity';
import type { Stamp } from './folder';
import { hashOf } from './page';

/** A file as it was when it and memory last agreed. */
export interface Tracked {
  path: string;
  stamp?: Stamp;
  /** The hash of what a user can edit: a note's title, category and text, or another page's body. */
  agreed?: string;
  /** The hash of what memory had for it. */
  shown?: string;
  /** A note's revision. */
  revision?: number;
  /** While both sides have changed, the file that holds memory's version. */
  rival?: string;
}

/** A file that the user made. */
export interface UserFile {
  stamp: Stamp;
  hash?: string;
  checkpoint_id?: string;
  /** It was there before the vault was, or lies among the user's own folders. */
  isPrivate?: true;
}

type EventMark = Pick<Activity, 'id' | 'project_id' | 'created_at'>;

interface Stored {
  lastEvent?: EventMark;
  notes: [string, Tracked][];
  pages: [string, Tracked][];
  strangers: [string, UserFile][];
}

/**
 * What this machine knows of a vault. It lies in the data folder, so that the vault holds nothing that would churn in
 * git. If it is lost, the ids in the files and the notes' revisions are enough to go on.
 */
export class Ledger {
  readonly isNew: boolean;
  readonly notes: Map<string, Tracked>;
  /** The pages that are only written, by the id in their front matter. */
  readonly pages: Map<string, Tracked>;
  /** By path. */
  readonly strangers: Map<string, UserFile>;
  /** The newest event in memory's log when they last agreed. */
  lastEvent: EventMark | undefined;
  private readonly file: string;
  private saved = '';

  constructor(home: string, root: string) {
    this.file = join(home, `vault-${hashOf(root)}.json`);
    const stored = this.load();
    this.isNew = !stored;
    this.lastEvent = stored?.lastEvent;
    this.notes = new Map(stored?.notes);
    this.pages = new Map(stored?.pages);
    this.strangers = new Map(stored?.strangers);
  }

  private load(): Stored | undefined {
    try {
      return JSON.parse(readFileSync(this.file, 'utf8'));
    } catch {
      return undefined;
    }
  }

  save(): void {
    const stored: Stored = {
      lastEvent: this.lastEvent,
      notes: [...this.notes],
      pages: [...this.pages],
      strangers: [...this.strangers],
    };
    const hash = hashOf(stored);
    if (hash === this.saved) return;
    writeFileSync(`${this.file}.new`, JSON.stringify(stored), { mode: 0o600 });
    renameSync(`${this.file}.new`, this.file);
    this.saved = hash;
  }
}
