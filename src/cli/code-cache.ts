import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Script } from 'node:vm';
import { homeFolder } from '../protocol/backend/discovery';

const stampBytes = 32;

/** What V8 compiled for one command, kept in the data folder. Without it, the command only starts more slowly. */
export class CodeCache {
  // The editor's runtime and the system's Node each have their own.
  private readonly file: string;

  constructor(
    name: string,
    private readonly source: Buffer,
  ) {
    this.file = join(homeFolder(), 'compiled', `${name}-${process.versions.v8}`);
  }

  read(): Buffer | undefined {
    try {
      const kept = readFileSync(this.file);
      const code = kept.subarray(stampBytes);
      return this.stampOf(code).equals(kept.subarray(0, stampBytes)) ? code : undefined;
    } catch {
      return undefined;
    }
  }

  keep(script: Script): void {
    if (!existsSync(homeFolder())) return;
    try {
      const code = script.createCachedData();
      mkdirSync(dirname(this.file), { recursive: true, mode: 0o700 });
      writeFileSync(this.file, Buffer.concat([this.stampOf(code), code]), { mode: 0o600 });
    } catch {
      // The next run compiles again.
    }
  }

  /** V8 checks the source's length but not its text, and would run a file that is damaged or half written. */
  private stampOf(code: Buffer): Buffer {
    return createHash('sha256').update(`${process.version} ${process.arch}`).update(this.source).update(code).digest();
  }
}
