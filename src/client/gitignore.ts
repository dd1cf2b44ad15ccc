import { readFileSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import ignore, { type Ignore } from 'ignore';
import { isInside } from '../protocol/notes/paths';

interface Layer {
  folder: string;
  rules: Ignore;
}

function readRules(file: string): string {
  try {
    const bytes = readFileSync(file);
    // PowerShell's `>` writes UTF-16.
    return new TextDecoder(bytes[0] === 0xff && bytes[1] === 0xfe ? 'utf-16le' : 'utf-8').decode(bytes);
  } catch {
    return '';
  }
}

/** The `.gitignore` rules in force in one folder. */
export class IgnoreRules {
  private constructor(private readonly layers: Layer[]) {}

  /** The rules that reach `folder` from above. A folder that is itself ignored was asked for by name, and gets none. */
  static above(root: string | undefined, folder: string): IgnoreRules {
    const none = new IgnoreRules([]);
    if (!root || !isInside(root, folder)) return none;
    if (relative(root, folder) === '') return none.adding(root, join(root, '.git', 'info', 'exclude'));
    const rules = IgnoreRules.above(root, dirname(folder)).entering(dirname(folder));
    return rules.ignores(folder, true) ? none : rules;
  }

  entering(folder: string): IgnoreRules {
    return this.adding(folder, join(folder, '.gitignore'));
  }

  ignores(path: string, isFolder: boolean): boolean {
    for (const { folder, rules } of this.layers) {
      const { ignored, unignored } = rules.test(relative(folder, path).split(sep).join('/') + (isFolder ? '/' : ''));
      if (ignored || unignored) return ignored;
    }
    return false;
  }

  private adding(folder: string, file: string): IgnoreRules {
    const text = readRules(file);
    if (!text) return this;
    const rules = ignore({ ignorecase: process.platform !== 'linux', allowRelativePaths: true }).add(text);
    return new IgnoreRules([{ folder, rules }, ...this.layers]);
  }
}
