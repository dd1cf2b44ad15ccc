import { isDeepStrictEqual } from 'node:util';
import type { BranchMark, BranchPlace } from '../../protocol/notes/standing';
import type { Worktree } from '../../protocol/notes/worktree';
import type { SentWorktree, WorktreeNeeds } from '../../protocol/team/sent-worktree';
import type { Records } from '../ports/store';

/** Every place where a version of one of the project's anchors was taken. */
export async function anchoredPlaces(records: Records, projectId: string): Promise<WorktreeNeeds['anchored']> {
  const snapshots = [...(await records.anchors.snapshots(projectId)).values()].flat();
  const places = snapshots.flatMap(({ versions }) => versions.map(({ path, commit }) => ({ path, commit })));
  return [...new Map(places.map((place) => [JSON.stringify(place), place])).values()];
}

export function placeAmong(told: SentWorktree['branches'], mark: BranchMark): BranchPlace | undefined {
  return told?.find((branch) => isDeepStrictEqual(branch.mark, mark))?.place;
}

/** A worktree on another machine, as far as its client has told of it. */
export function sentWorktree(
  root: string,
  { head, branch, commits = [], changed, moves, branch_mark, branches }: SentWorktree,
  texts: Map<string, string>,
): Worktree {
  const destinations = new Map(moves.map(({ path, commit = '', to }) => [`${commit} ${path}`, to]));
  return {
    root,
    branches: {
      mark: async () => branch_mark,
      placeOf: async (mark) => placeAmong(branches, mark) ?? 'elsewhere',
    },
    text: async (path) => texts.get(path),
    read: async (path) => (texts.has(path) ? Buffer.from(texts.get(path) ?? '') : undefined),
    stat: async (paths) =>
      paths.map((path) => (texts.has(path) ? { modified: '', size: texts.get(path)?.length ?? 0 } : undefined)),
    head: async () => head,
    branch: async () => branch,
    commits: async () => commits,
    changed: async () => changed,
    movedTo: async (path, commit = '') => destinations.get(`${commit} ${path}`) ?? [],
    filesWith: async () => [],
  };
}
