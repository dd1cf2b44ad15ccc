import { statSync } from 'node:fs';
import { memoise } from '../protocol/api/memoise';
import type { OpenWorktree } from '../protocol/notes/worktree';
import { branchesOf } from './branches';
import { filesUnder } from './files';
import { movedTo } from './moves';
import { Repository } from './repository';
import { walk } from './walk';

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}

export const openWorktree: OpenWorktree = (root) => {
  if (!isFolder(root)) return undefined;
  const files = filesUnder(root);
  const repository = new Repository(root);
  const walked = memoise(walk);
  const worktree = { files, repository, walk: (): Promise<string[]> => walked(root) };
  const moves = memoise((path) => memoise((commit) => movedTo(worktree, path, commit)));

  return {
    root,
    branches: branchesOf(root),
    read: files.read,
    text: files.text,
    async stat(paths) {
      const found = await Promise.all(paths.map(files.stats));
      return found.map((stats) => stats && { modified: stats.mtime.toISOString(), size: stats.size });
    },
    head: () => repository.head(),
    branch: () => repository.branch(),
    commits: () => repository.commits(),
    changed: async () => [...new Set((await repository.changes()).map(({ path }) => path))],
    movedTo: (path, commit) => moves(path)(commit ?? ''),
    async filesWith(words, limit) {
      const wanted = words.filter((word) => word.trim());
      return wanted.length > 0 && limit > 0 ? (await repository.filesWith(wanted)).slice(0, limit) : [];
    },
  };
};
