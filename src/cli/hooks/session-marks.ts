import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { homeFolder } from '../../protocol/backend/discovery';

const keptMs = 7 * 24 * 3_600_000;
const nameFor = (text: string): string => createHash('sha256').update(text).digest('hex').slice(0, 24);

/** What a session has been told. Each mark is an empty file, because hooks run side by side. */
export class SessionMarks {
  private readonly all = join(homeFolder(), 'hooks');
  private readonly folder: string;

  constructor(session: string, subject: 'notes' | 'reminder') {
    this.folder = join(this.all, nameFor(`${subject} ${session}`));
  }

  has(mark: string): boolean {
    return existsSync(join(this.folder, nameFor(mark)));
  }

  /** False if the mark was there already, or cannot be kept. */
  claim(mark: string): boolean {
    try {
      mkdirSync(this.folder, { recursive: true, mode: 0o700 });
      writeFileSync(join(this.folder, nameFor(mark)), '', { flag: 'wx' });
      return true;
    } catch {
      return false;
    }
  }

  /** Forgets these marks, and those of sessions that are long over. */
  clear(): void {
    const folders = existsSync(this.all) ? readdirSync(this.all).map((name) => join(this.all, name)) : [];
    const isOld = (folder: string): boolean =>
      Date.now() - (statSync(folder, { throwIfNoEntry: false })?.mtimeMs ?? 0) > keptMs;
    for (const folder of folders)
      if (folder === this.folder || isOld(folder)) rmSync(folder, { recursive: true, force: true });
  }
}
