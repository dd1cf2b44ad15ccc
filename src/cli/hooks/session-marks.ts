import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, unlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { homeFolder } from '../../protocol/backend/discovery';

const keptMs = 7 * 24 * 3_600_000;
const nameFor = (text: string): string => createHash('sha256').update(text).digest('hex').slice(0, 24);

function succeeds(attempt: () => unknown): boolean {
  try {
    return attempt() !== false;
  } catch {
    return false;
  }
}

/** What the hooks of one conversation leave for each other. Each mark is a file, because hooks run side by side. */
export class SessionMarks {
  private readonly all = join(homeFolder(), 'hooks');
  private readonly folder: string;

  constructor(conversation: string) {
    this.folder = join(this.all, nameFor(`reminder ${conversation}`));
  }

  has(mark: string): boolean {
    return existsSync(this.fileOf(mark));
  }

  /** False if the mark was there already, or cannot be kept. */
  claim(mark: string, owner = ''): boolean {
    return succeeds(() => {
      mkdirSync(this.folder, { recursive: true, mode: 0o700 });
      writeFileSync(this.fileOf(mark), owner, { flag: 'wx' });
    });
  }

  read(mark: string): string | undefined {
    return this.has(mark) ? readFileSync(this.fileOf(mark), 'utf8') : undefined;
  }

  write(mark: string, text: string): void {
    if (!this.claim(mark, text)) succeeds(() => writeFileSync(this.fileOf(mark), text));
  }

  /** Claims the mark if it is free. False if another has it. */
  isLeftTo(owner: string, mark: string): boolean {
    return this.claim(mark, owner) || !succeeds(() => readFileSync(this.fileOf(mark), 'utf8') !== owner);
  }

  /** Removes the mark, and says whether it was there. */
  take(mark: string): boolean {
    return succeeds(() => unlinkSync(this.fileOf(mark)));
  }

  /** Forgets the conversations that are long over. */
  removeOld(): void {
    succeeds(() => {
      for (const folder of readdirSync(this.all).map((name) => join(this.all, name)))
        if (Date.now() - statSync(folder).mtimeMs > keptMs) rmSync(folder, { recursive: true, force: true });
    });
  }

  private fileOf(mark: string): string {
    return join(this.folder, nameFor(mark));
  }
}
