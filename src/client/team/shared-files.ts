import { existsSync, realpathSync } from 'node:fs';
import { join, posix } from 'node:path';
import { HoldoverError } from '../../protocol/api/errors';
import { limits } from '../../protocol/api/limits';
import { parseFileReference } from '../../protocol/notes/file-reference';
import { openWorktree } from '../../worktree';
import { runGit } from '../../worktree/git';
import type { FrozenFiles } from '../requests';

const pathsPerRun = 100;

/** The paths of `path[:from-to]` references, spelled as the backend will ask for them. */
export function pathsOf(references: unknown): string[] {
  return (Array.isArray(references) ? references : [])
    .filter((reference) => typeof reference === 'string')
    .map((reference) => posix.normalize(parseFileReference(reference).path.replaceAll('\\', '/')));
}

function isReachedDirectly(root: string, path: string): boolean {
  try {
    return realpathSync.native(join(root, path)) === join(root, path) && !path.startsWith('../');
  } catch {
    return false;
  }
}

async function notIgnored(root: string, paths: string[]): Promise<string[]> {
  if (!existsSync(join(root, '.git'))) return paths.filter((path) => !/(^|\/)\./.test(path));
  const listed = new Set<string>();
  for (let at = 0; at < paths.length; at += pathsPerRun) {
    const some = paths.slice(at, at + pathsPerRun);
    const output = await runGit(root, ['ls-files', '-z', '--cached', '--others', '--exclude-standard', '--', ...some]);
    if (output === undefined)
      throw new HoldoverError('invalid_input', `git cannot say which files of ${root} may be sent to the backend.`);
    for (const path of output.split('\0')) listed.add(path);
  }
  return paths.filter((path) => listed.has(path));
}

/**
 * The texts of those paths that may leave this machine. The backend says which it wants, so nothing is sent that
 * lies outside the worktree, is reached through a link, or is ignored by git, as `.env` is.
 */
export async function sharedTexts(root: string, paths: string[]): Promise<Map<string, string>> {
  const worktree = openWorktree(root);
  const texts = new Map<string, string>();
  const unique = [...new Set(paths)];
  const stats = (await worktree?.stat(unique)) ?? [];
  const present = unique.filter((path, at) => stats[at] && isReachedDirectly(root, path));
  for (const path of await notIgnored(root, present)) {
    const text = await worktree?.text(path);
    if (text !== undefined && text.length <= limits.anchoredFile) texts.set(path, text);
  }
  return texts;
}

export async function freezeFiles(
  root: string,
  { files, branch }: { files?: unknown; branch?: unknown },
): Promise<FrozenFiles> {
  const worktree = openWorktree(root);
  return {
    head: await worktree?.head(),
    branch: branch ? await worktree?.branches.mark() : undefined,
    texts: [...(await sharedTexts(root, pathsOf(files)))],
  };
}
