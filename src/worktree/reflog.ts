/** The format of `git log --walk-reflogs` that is read here. */
export const reflogFormat = '--format=%H %gs';

export interface Visits {
  /** Where the branch stood when it was last checked out. */
  tip?: string;
  /** A commit was made on it. */
  hasWork: boolean;
}

const makesCommit = /^(commit|cherry-pick|revert|am)\b/;

/** What the reflog of HEAD, newest entry first, says of each branch. It outlives a branch that is deleted. */
export function visitsIn(reflog: string): Map<string, Visits> {
  const branches = new Map<string, Visits>();
  let stay: Visits = { hasWork: false };
  const close = (name: string): void => {
    branches.set(name, { tip: stay.tip, hasWork: stay.hasWork || Boolean(branches.get(name)?.hasWork) });
  };

  let current: string | undefined;
  for (const line of reflog.trimEnd().split('\n').reverse()) {
    const [, commit, action = ''] = /^(\S+) (.*)$/.exec(line) ?? [];
    const [, left, entered] = /^checkout: moving from (\S+) to (\S+)$/.exec(action) ?? [];
    if (left) {
      close(left);
      current = entered;
    }
    stay = { tip: commit, hasWork: !left && (stay.hasWork || makesCommit.test(action)) };
  }
  if (current) close(current);
  return branches;
}
