import {
  existsSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { setImmediate as yieldNow } from 'node:timers/promises';
import { hashOfFile } from '../memory/anchors/source-files';
import { isJustWritten } from '../memory/values/time';
import { limits } from '../protocol/api/limits';
import { decode } from '../sources/decode';
import { type Page, parsePage } from './page';

export const sections = [
  'projects',
  'sessions',
  'checkpoints',
  'activity',
  'health',
  'webhooks',
  'cross-qa',
  'bootstrap',
];

/** Changes whenever the file does: its size, time and inode, and a hash of it while its time is too new to tell. */
export type Stamp = string;

/** The part of a stamp that outlasts a rename and the passing of time. */
export const lastingPart = (stamp: Stamp): string => stamp.replace(/#.*/, '');

export interface ReadPage extends Page {
  text: string;
  hasCrlf: boolean;
}

const marker = '.holdover-vault';
const busyForMs = 10;
const maxBytes = limits.note * 4;

/** The files of a vault. Paths start at its folder and use `/`. Links are never followed. */
export class Folder {
  private yieldedAt = 0;

  constructor(readonly root: string) {}

  /** A drive that is not mounted may leave an empty folder behind, which must not be filled. */
  get isThere(): boolean {
    return existsSync(join(this.root, marker));
  }

  create(): void {
    for (const section of sections) mkdirSync(join(this.root, section), { recursive: true });
    if (!this.isThere) writeFileSync(join(this.root, marker), 'Holdover keeps this folder in step with memory.\n');
  }

  /** Lets the backend serve requests in the middle of a long pass. */
  async yieldToRequests(): Promise<void> {
    if (performance.now() - this.yieldedAt < busyForMs) return;
    await yieldNow();
    this.yieldedAt = performance.now();
  }

  private stampOf(path: string, isHashed?: boolean): Stamp | undefined {
    const file = join(this.root, path);
    const stats = lstatSync(file, { throwIfNoEntry: false });
    if (!stats) return undefined;
    const stamp = `${stats.size} ${stats.mtimeMs} ${stats.ino}`;
    if (!(isHashed ?? isJustWritten(stats.mtimeMs)) || !stats.isFile() || stats.size > maxBytes) return stamp;
    try {
      return `${stamp}#${hashOfFile(readFileSync(file))}`;
    } catch {
      // Reading it as a page names the cause.
      return stamp;
    }
  }

  private isAsSeen(path: string, seen: Stamp | undefined): boolean {
    return this.stampOf(path, seen?.includes('#')) === seen;
  }

  /** Every Markdown file outside hidden folders. */
  async scan(from = '', found = new Map<string, Stamp>()): Promise<Map<string, Stamp>> {
    for (const entry of readdirSync(join(this.root, from), { withFileTypes: true })) {
      const path = from + entry.name;
      if (entry.name.startsWith('.') || entry.name === 'node_modules') continue;
      if (entry.isDirectory()) await this.scan(`${path}/`, found);
      const stamp = !entry.isDirectory() && /\.md$/i.test(path) && this.stampOf(path);
      if (stamp) found.set(path, stamp);
      await this.yieldToRequests();
    }
    return found;
  }

  read(path: string): ReadPage {
    const file = join(this.root, path);
    const stats = lstatSync(file);
    if (!stats.isFile()) throw new Error('It is a link, or no regular file');
    if (stats.size > maxBytes) throw new Error('It is too large for a note');
    const bytes = readFileSync(file);
    const { text } = decode(bytes);
    return { ...parsePage(text), text, hasCrlf: bytes.includes('\r\n') };
  }

  /** Replaces the file in one step, unless it has changed since it had the stamp `seen`. */
  write(path: string, text: string, seen: Stamp | undefined): Stamp {
    if (!this.isThere) throw new Error('The vault has gone');
    const file = join(this.root, path);
    const draft = join(dirname(file), '.holdover-unfinished');
    mkdirSync(dirname(file), { recursive: true });
    try {
      rmSync(draft, { force: true });
      writeFileSync(draft, text, { flag: 'wx' });
      if (!this.isAsSeen(path, seen)) throw new Error('It changed while it was being written');
      renameSync(draft, file);
    } catch (cause) {
      rmSync(draft, { force: true });
      throw cause;
    }
    return this.stampOf(path) ?? '';
  }

  remove(path: string, seen: Stamp | undefined): void {
    if (this.isAsSeen(path, seen)) rmSync(join(this.root, path), { force: true });
  }
}
