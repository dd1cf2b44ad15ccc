import { existsSync, realpathSync } from 'node:fs';
import { isAbsolute, resolve } from 'node:path';
import type { Command } from 'commander';
import { originOf, rootOf } from '../client/worktree';
import { HoldoverError } from '../protocol/api/errors';
import { parseFileReference } from '../protocol/notes/file-reference';
import type { NoteFilters } from '../protocol/notes/note';
import { isInside } from '../protocol/notes/paths';

export const withFilterOptions = (command: Command): Command =>
  command
    .option('--file <path|folder>', 'only notes that are anchored there, come from there or name it')
    .option('--category <name>', 'only notes of this category')
    .option('--since <date>', 'only notes of this day or later, as YYYY-MM-DD')
    .option('--before <date>', 'only earlier notes')
    .option('--pinned', 'only pinned notes');

/** From the repository's root. A path that is not on disk stays as it was typed, since notes outlive files. */
function fromRoot(reference: string): string {
  const { path } = parseFileReference(reference);
  if (!existsSync(path) && !isAbsolute(path) && !path.startsWith('.')) return path;
  const root = rootOf(process.cwd());
  const absolute = existsSync(path) ? realpathSync.native(path) : resolve(path);
  if (isInside(root, absolute)) return originOf(root, absolute) || '.';
  throw new HoldoverError('invalid_input', `${path} is outside this repository.`);
}

export function filtersIn({ file, category, since, before, pinned }: NoteFilters): NoteFilters {
  return { file: file && fromRoot(file), category, since, before, pinned };
}
