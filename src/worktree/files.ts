import { lstatSync, realpathSync, type Stats, statSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import { memoise } from '../protocol/api/memoise';
import { isInside } from '../protocol/notes/paths';
import { formatByName, maxBytesOf } from '../protocol/notes/source-formats';
import { textOf } from './text';

export interface Files {
  /** Undefined for anything but a regular file inside the root. */
  stats(path: string): Promise<Stats | undefined>;
  read(path: string): Promise<Buffer | undefined>;
  text(path: string): Promise<string | undefined>;
}

export function filesUnder(root: string): Files {
  const realFolder = memoise((folder) => realpathSync.native(folder));
  const isFolderInside = memoise((folder) => isInside(realFolder(root), realFolder(folder)));

  // Synchronous and not memoised: a refresh looks at every imported file once, and a trip to the thread pool for
  // each would cost many times the look itself.
  function locate(path: string): { file: string; stats: Stats } | undefined {
    const named = resolve(root, path);
    // Checked before following links too, because on Windows merely looking at a network path connects to it.
    if (!isInside(root, named)) return undefined;
    try {
      const own = lstatSync(named, { throwIfNoEntry: false });
      if (!own?.isSymbolicLink())
        return own?.isFile() && isFolderInside(dirname(named)) ? { file: named, stats: own } : undefined;
      const file = realpathSync.native(named);
      const stats = isInside(realFolder(root), file) ? statSync(file) : undefined;
      return stats?.isFile() ? { file, stats } : undefined;
    } catch {
      return undefined;
    }
  }

  const read = memoise(async (path) => {
    const found = locate(path);
    return found && found.stats.size <= maxBytesOf(formatByName(path) ?? 'markdown')
      ? readFile(found.file).catch(() => undefined)
      : undefined;
  });

  const text = memoise(async (path) => {
    const bytes = await read(path);
    return bytes && textOf(bytes);
  });

  return { stats: async (path) => locate(path)?.stats, read, text };
}
