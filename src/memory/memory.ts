import type { OpenWorktree, Worktree } from '../protocol/notes/worktree';
import type { ProposalJudge } from './ports/proposal-judge';
import type { Redactor } from './ports/redactor';
import type { ReadSources } from './ports/source-reader';
import type { NoteRecord, Records, Store } from './ports/store';
import type { VectorSearch } from './vectors/vector-search';

/** Runs in the transaction that added, revised or removed these notes of one project. */
export type NoteHook = (memory: Memory, tx: Records, projectId: string, notes: NoteRecord[]) => Promise<void>;

/** What the rules in this folder work with, for one request. */
export interface Memory {
  store: Store;
  /** Absent when the embedder is turned off. */
  vectorSearch?: VectorSearch;
  /** Absent when the backend has no model of its own. */
  judge?: ProposalJudge;
  redact: Redactor;
  readSources: ReadSources;
  openWorktree: OpenWorktree;
  noteHooks: NoteHook[];
  /** The root of the worktree that the caller speaks for. */
  worktreeRoot?: string;
  /** On a team's backend, which reads no disk: the files that came with the request. */
  sentWorktree?: { project_id: string; worktree: Worktree };
  /** The name of the key that made the request, on a team's backend. */
  actor?: string;
  /** When each project's imported files were last checked, in milliseconds. It outlives the request. */
  refreshedAt: Map<string, number>;
  /** The time, as ISO 8601. */
  now: () => string;
}
