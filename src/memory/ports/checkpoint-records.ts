import type { Page } from '../../protocol/api/fields';
import type { BranchMark } from '../../protocol/notes/standing';
import type { Checkpoint, CheckpointStatus, QueueQuery, Verdict } from '../../protocol/review/checkpoint';
import type { Vector } from '../vectors/vectors';
import type { Snapshot } from './anchor-records';

/** A moment in the history of the notes. */
export interface NotesMark {
  /** The number of the newest note. */
  note: number;
  /** The position of the newest signature, which a note gets once it is embedded. */
  signature: number;
  /** Edits from this time on come after the mark. */
  edited: string;
}

/** Where to look for a checkpoint's closest notes. It is derived, and holds none of their text. */
export interface Nearest {
  seen: NotesMark;
  /** Of the closest passages among the notes up to `seen`. */
  keys: number[];
  /** The one that made the checkpoint's vector. */
  embedder: string | null;
}

export interface StoredVerdict {
  note_id: string;
  /** A fingerprint of the two texts that were judged. */
  basis: string;
  verdict: Verdict;
}

export interface CheckpointRecord extends Omit<Checkpoint, 'similar'> {
  payload: Checkpoint['payload'] & { branch_mark?: BranchMark };
  idempotency_key: string | null;
  /** The key or the role that proposed it. */
  proposer: string | null;
  /** The revision of the note that approval wrote. */
  note_revision: number | null;
  /** The code that it names, as it was when proposed. */
  snapshots: Snapshot[];
  /** What notes and later proposals are compared with. */
  terms: string;
  vector: Vector | null;
  nearest: Nearest | null;
  verdicts: StoredVerdict[];
}

export interface CheckpointRecords {
  get(id: string): Promise<CheckpointRecord | undefined>;
  withIdempotencyKey(projectId: string, key: string): Promise<CheckpointRecord | undefined>;
  pendingImports(projectId: string, origins: string[]): Promise<CheckpointRecord[]>;
  inSession(sessionId: string): Promise<CheckpointRecord[]>;
  /** Of the project's pending checkpoints. */
  digests(projectId: string): Promise<Pick<CheckpointRecord, 'id' | 'terms' | 'vector'>[]>;
  /** Sets the note that warnings about this checkpoint lead to, now that it has one or no longer has. */
  pointWarningsAt(id: string, noteId: string | null): Promise<void>;
  /** Pending ones oldest first, as a queue. Decided ones by their decision, and a mix by proposal, newest first. */
  list(query: QueueQuery): Promise<Page<CheckpointRecord>>;
  insert(checkpoint: CheckpointRecord): Promise<void>;
  /** Writes only if the stored status is still `expected`, and says whether it did. */
  update(checkpoint: CheckpointRecord, expected: CheckpointStatus): Promise<boolean>;
  /** Writes `terms`, `vector` and `nearest` of those whose text is still the stored one. */
  saveNearest(checkpoints: CheckpointRecord[]): Promise<void>;
  newestNotes(): Promise<Omit<NotesMark, 'edited'>>;
  /** The notes that were added, edited or embedded after the mark. */
  notesChangedSince(
    projectId: string,
    mark: NotesMark,
    limit: number,
  ): Promise<{ number: number; passageCount: number }[]>;
}
