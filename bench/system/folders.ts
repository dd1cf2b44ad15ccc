import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import envPaths from 'env-paths';

export const repositoryRoot = join(__dirname, '..', '..');
export const buildFolder = resolve(process.env.HOLDOVER_BUILD_DIR || join(repositoryRoot, 'dist'));
/** Outlives the run, for what is slow to make and is not being timed. */
export const cacheFolder = resolve(
  process.env.HOLDOVER_BENCH_CACHE || envPaths('holdover-bench', { suffix: '' }).cache,
);

let scratch: string | undefined;

/** A new empty folder that is removed when the run ends. */
export function scratchFolder(label: string): string {
  if (!scratch) {
    const made = realpathSync.native(mkdtempSync(join(tmpdir(), 'holdover-bench-')));
    process.once('exit', () => rmSync(made, { recursive: true, force: true, maxRetries: 5 }));
    scratch = made;
  }
  return mkdtempSync(join(scratch, `${label}-`));
}
