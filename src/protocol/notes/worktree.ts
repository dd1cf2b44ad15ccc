import type { BranchMark, BranchPlace } from './standing';

export interface Commit {
  hash: string;
  subject: string;
  /** When its author made it. */
  date: string;
}

/** What ties a note to a branch. */
export interface Branches {
  /** Of the branch that is checked out, if one is. */
  mark(): Promise<BranchMark | undefined>;
  placeOf(mark: BranchMark): Promise<BranchPlace>;
}

/**
 * One worktree of a project on this machine, for the length of one request. Paths run from its root, with `/`.
 * Nothing here throws for a missing file, a missing git or a folder that is no repository.
 */
export interface Worktree {
  readonly root: string;
  readonly branches: Branches;
  /** Undefined for what is missing, is no regular file, lies outside the root (also through a link) or is too large to import. */
  read(path: string): Promise<Buffer | undefined>;
  /** The same as text with `\n` line ends, from UTF-8 or UTF-16. Undefined for a binary file too. */
  text(path: string): Promise<string | undefined>;
  /** When each file was last changed, as `Date.toISOString` gives it, and its size. Quick enough for hundreds. */
  stat(paths: string[]): Promise<({ modified: string; size: number } | undefined)[]>;
  /** The commit that is checked out. */
  head(): Promise<string | undefined>;
  /** The branch that is checked out. Undefined on a detached HEAD. */
  branch(): Promise<string | undefined>;
  /** The latest 30 commits up to `head`, newest first. */
  commits(): Promise<Commit[]>;
  /** Files that differ from `head`, staged or not, and new ones that are not ignored. */
  changed(): Promise<string[]>;
  /** Where a file that was at `path` in `commit` may be now, likeliest first, at most 20. */
  movedTo(path: string, commit: string | undefined): Promise<string[]>;
  /** Up to `limit` tracked text files that hold all these words, in any letter case. */
  filesWith(words: string[], limit: number): Promise<string[]>;
}

/** Undefined when the folder is gone. */
export type OpenWorktree = (root: string) => Worktree | undefined;
