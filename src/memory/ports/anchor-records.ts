import type { Anchor } from '../../protocol/notes/note';
import type { Fingerprint } from '../anchors/fingerprint';

/** One state of anchored code in which the note was known to be true. */
export interface Version {
  path: string;
  commit?: string;
  fingerprint: Fingerprint;
}

/** An anchor with what was there. */
export interface Snapshot extends Anchor {
  /** The latest version's code, redacted, for showing a diff. */
  code: string;
  /** Newest first. Older ones stay, because other branches and worktrees still have that code. Empty if never read. */
  versions: Version[];
}

/** The file that an imported note came from, as it was then. */
export interface SourceFile {
  root: string;
  path: string;
  /** Empty if it cannot show that the file is unchanged. */
  modified: string;
  size: number;
  hash: string;
  encoding: string | null;
}

export interface TrackedFile extends SourceFile {
  note_id: string;
  origin: string;
}

/** What ties notes to files on this machine. */
export interface AnchorRecords {
  /** The roots of a project's worktrees, oldest first. */
  worktrees(projectId: string): Promise<string[]>;
  addWorktree(projectId: string, root: string): Promise<void>;

  /** Of these notes, or of all the project's notes that have anchors. */
  snapshots(projectId: string, noteIds?: string[]): Promise<Map<string, Snapshot[]>>;
  /** Also sets the note's `anchors`. */
  setSnapshots(projectId: string, noteId: string, snapshots: Snapshot[]): Promise<void>;

  files(noteIds: string[]): Promise<TrackedFile[]>;
  /** In the order of their notes' ids. */
  filesAfter(projectId: string, noteId: string, limit: number): Promise<TrackedFile[]>;
  track(projectId: string, files: TrackedFile[]): Promise<void>;
  untrack(noteId: string): Promise<void>;
}
