import { realpathSync } from 'node:fs';
import type { Uri } from 'vscode';
import { originOf } from '../../client/worktree';
import { limits } from '../../protocol/api/limits';
import { isInside } from '../../protocol/notes/paths';
import { tabUris } from '../documents/tabs';

function realPathOf(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return path;
  }
}

/** What memory calls this file, if it lies under the root. */
export function originUnder(root: string | undefined, uri: Uri): string | undefined {
  if (!root || uri.scheme !== 'file') return undefined;
  const file = realPathOf(uri.fsPath);
  return isInside(root, file) ? originOf(root, file) : undefined;
}

/** The files under the root that have a tab. */
export function openOrigins(root: string | undefined): string[] {
  const origins = tabUris().flatMap((uri) => originUnder(root, uri) ?? []);
  return [...new Set(origins)].slice(0, limits.page);
}
