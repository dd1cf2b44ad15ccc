import { hash } from 'node:crypto';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { BranchMark } from '../../protocol/notes/standing';
import type { SentWorktree } from '../../protocol/team/sent-worktree';
import { branchesOf } from '../../worktree/branches';
import { runGit } from '../../worktree/git';

type Places = NonNullable<SentWorktree['branches']>;

function readKept(file: string, state: string): Places | undefined {
  try {
    const kept = JSON.parse(readFileSync(file, 'utf8')) as { state: string; places: Places };
    return kept.state === state ? kept.places : undefined;
  } catch {
    return undefined;
  }
}

function keep(file: string, state: string, places: Places): void {
  try {
    mkdirSync(dirname(file), { recursive: true, mode: 0o700 });
    writeFileSync(file, JSON.stringify({ state, places }));
  } catch {
    // It only saves time.
  }
}

/**
 * Where each of these branches stands. That takes several runs of git for each, and a hook is a new process every
 * time, so the answer is kept in `home` until a branch moves or another is checked out.
 */
export async function placesOf(
  root: string,
  head: string | undefined,
  marks: BranchMark[],
  home?: string,
): Promise<Places> {
  const branches = branchesOf(root);
  const find = (): Promise<Places> =>
    Promise.all(marks.map(async (mark) => ({ mark, place: await branches.placeOf(mark) })));
  if (!home || marks.length === 0) return find();

  const refs = await runGit(root, [
    'for-each-ref',
    '--format=%(HEAD)%(objectname) %(refname)',
    'refs/heads',
    'refs/remotes',
  ]);
  const state = hash('sha256', JSON.stringify([head, refs, marks.map((mark) => JSON.stringify(mark)).sort()]));
  const file = join(home, 'branches', `${hash('sha256', root).slice(0, 16)}.json`);
  const kept = readKept(file, state);
  if (kept) return kept;

  const places = await find();
  keep(file, state, places);
  return places;
}
