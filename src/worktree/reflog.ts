/** The format of `git log --walk-reflogs` that is read here. */
export const reflogFormat = '--format=%H %gs';

export interface Visits {
  /** Where the branch stood when it was last checked out. */
  tip?: string;
  /** The last commit that was made on it. */
  made?: string;
}

const makesCommit = /^(commit|cherry-pick|revert|am)\b|^(rebase|pull)[^:]*\((pick|continue|squash|fixup|reword)\)/;

/** The entries of a reflog, oldest first. */
function entriesOf(reflog: string): { commit: string; action: string }[] {
  return Array.from(reflog.matchAll(/^(\S+) (.*)$/gm), ([, commit = '', action = '']) => ({
    commit,
    action,
  })).reverse();
}

/** The last commit that a branch's own reflog shows as made on it. */
export function lastMadeIn(reflog: string): string | undefined {
  return entriesOf(reflog).findLast(({ action }) => makesCommit.test(action))?.commit;
}

/** What the reflog of HEAD says of each branch that was left. It outlives a branch that is deleted. */
export function visitsIn(reflog: string): Map<string, Visits> {
  const branches = new Map<string, Visits>();
  let stay: Visits = {};
  for (const { commit, action } of entriesOf(reflog)) {
    const [, left] = /^checkout: moving from (\S+) to /.exec(action) ?? [];
    if (left) branches.set(left, { tip: stay.tip, made: stay.made ?? branches.get(left)?.made });
    stay = { tip: commit, made: makesCommit.test(action) ? commit : left ? undefined : stay.made };
  }
  return branches;
}
