import { runGit } from './git';

const patch = ['-p', '-U0', '--no-renames', '--no-color', '--no-ext-diff', '--no-textconv', '--no-prefix'];
/** A branch with more files than this is known by its first ones. */
const maxFiles = 100;
const maxCommits = 500;
const maxRemembered = 5_000;

/** Commits never change, so neither do the answers. */
const answers = new Map<string, Promise<boolean>>();

/** Each file of a patch, and each line that it adds or removes. Bare brackets go, since diffs pair them by chance. */
function changesIn(text: string): Set<string> {
  const changes = new Set<string>();
  let [file, blobs, isInHunk] = ['', '', false];
  for (const line of text.split('\n')) {
    if (line.startsWith('diff --git ')) {
      [file, isInHunk] = [line, false];
      changes.add(file);
    } else if (line.startsWith('@@')) isInHunk = true;
    else if (line.startsWith('index ')) blobs = line;
    else if (line.startsWith('Binary files ')) changes.add(`${file} ${/\.\.(\w{7})/.exec(blobs)?.[1]}`);
    else if (isInHunk && /^[+-].*[\p{L}\p{N}]/u.test(line)) changes.add(`${file} ${line}`);
  }
  return changes;
}

async function findWork(root: string, target: string, commit: string, base: string): Promise<boolean> {
  const names = await runGit(root, ['diff-tree', '-r', '-z', '--name-only', '--no-renames', base, commit]);
  const files = names?.split('\0').slice(0, -1).slice(0, maxFiles) ?? [];
  if (files.length === 0) return false;

  const log = ['log', ...patch, '--format=', '--no-show-signature', '--no-follow', `-${maxCommits}`];
  const landed = changesIn((await runGit(root, [...log, `${base}..${target}`, '--', ...files])) ?? '');
  if (landed.size === 0) return false;

  const made = changesIn((await runGit(root, ['diff-tree', '-r', ...patch, base, commit, '--', ...files])) ?? '');
  return made.size > 0 && [...made].every((change) => landed.has(change));
}

/** Whether `target` has the work of `commit`: as an ancestor, or line for line, as after a squash or a rebase. */
export function hasWork(root: string, target: string, commit: string): Promise<boolean> {
  if (target === commit) return Promise.resolve(true);
  const key = `${target} ${commit}`;
  if (answers.size >= maxRemembered) answers.clear();
  const answer =
    answers.get(key) ??
    runGit(root, ['merge-base', target, commit]).then((output) => {
      const base = output?.trim();
      // This clone may lack the commit, and another have it.
      if (!base) answers.delete(key);
      return base === commit || (base !== undefined && base !== target && findWork(root, target, commit, base));
    });
  answers.set(key, answer);
  return answer;
}
