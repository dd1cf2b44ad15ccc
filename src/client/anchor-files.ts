import { realpathSync } from 'node:fs';
import { resolve } from 'node:path';
import { HoldoverError } from '../protocol/api/errors';
import { formatFileReference, parseFileReference } from '../protocol/notes/file-reference';
import { originOf } from './worktree';

/** Rewrites `path[:from-to]`, as given from the folder `from`, to start at the repository's root. */
export function fileInRepository(root: string, from: string, reference: string): string {
  const { path, lines } = parseFileReference(reference);
  try {
    return formatFileReference({ path: originOf(root, realpathSync.native(resolve(from, path))) || '.', lines });
  } catch {
    throw new HoldoverError(
      'not_found',
      `There is no file ${path}.`,
      'Name a file that exists, as path or path:from-to.',
    );
  }
}
