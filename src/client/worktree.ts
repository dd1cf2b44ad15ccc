import { existsSync, realpathSync } from 'node:fs';
import { basename, dirname, join, parse, relative, resolve, sep } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { isInside } from '../protocol/notes/paths';
import type { ProjectLocator } from '../protocol/projects/project';
import { readGitFacts } from './git-config';
import type * as GitProgram from './git-program';
import { normaliseRemote } from './git-remote';

/** A folder on this machine, and what finds its project. */
export interface LocatedWorktree {
  /** The top of the worktree, or the folder itself outside git. Origins are relative to it. */
  root: string;
  locator: ProjectLocator;
}

/** How many clones of clones on this machine are followed back to the first. */
const maxLocalHops = 4;

function worktreeOf(folder: string): string | undefined {
  if (existsSync(join(folder, '.git'))) return folder;
  return folder === parse(folder).root ? undefined : worktreeOf(dirname(folder));
}

function folderLocator(folder: string): ProjectLocator {
  return {
    key: `folder:${folder}`,
    title:
      basename(folder)
        .replace(/(.)\.git$/, '$1')
        .trim() || folder,
  };
}

async function repositoryLocator(folder: string, hops = 0): Promise<ProjectLocator> {
  const facts = readGitFacts(folder) ?? (await (require('./git-program') as typeof GitProgram).askGit(folder));
  if (!facts) return folderLocator(folder);

  const gitFolder = realpathSync.native(facts.commonFolder);
  const main = basename(gitFolder) === '.git' ? dirname(gitFolder) : gitFolder;
  const own = folderLocator(main);
  const [, remote] = facts.remotes.find(([name]) => name === 'origin') ?? facts.remotes[0] ?? [];
  if (!remote) return own;

  const name = normaliseRemote(remote);
  if (name) return { key: `remote:${name}`, former_key: own.key, title: name.split('/').pop() || name };

  const source = remote.startsWith('file:///') ? fileURLToPath(remote) : resolve(main, remote);
  if (hops === maxLocalHops) return own;
  const first = existsSync(source)
    ? await repositoryLocator(realpathSync.native(source), hops + 1)
    : folderLocator(source);
  return { ...first, former_key: own.key };
}

/** The top of the worktree that a folder is in, or the folder itself outside git. */
export function rootOf(folder: string): string {
  const real = realpathSync.native(folder);
  return worktreeOf(real) ?? real;
}

/** Finds a folder's project: by its git remote, else by its main worktree, else by the folder itself. */
export async function locateWorktree(folder: string): Promise<LocatedWorktree> {
  const root = rootOf(folder);
  const locator = existsSync(join(root, '.git')) ? await repositoryLocator(root) : folderLocator(root);
  return { root, locator: { ...locator, root } };
}

/** A file's origin: its path from the root, or a `file:` URL when it lies outside. */
export function originOf(root: string | undefined, file: string): string {
  return root && isInside(root, file) ? relative(root, file).split(sep).join('/') : pathToFileURL(file).href;
}

/** The file that an origin names, unless it is a web address or a relative path that leaves the root. */
export function fileOf(root: string | undefined, origin: string): string | undefined {
  if (origin.startsWith('file:///')) return fileURLToPath(origin);
  if (!root || /^[a-z][a-z\d+.-]*:\/\//i.test(origin)) return undefined;
  const file = resolve(root, origin);
  return isInside(root, file) ? file : undefined;
}
