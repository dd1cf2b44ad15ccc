import type { Vector } from '../vectors/vectors';

/** A note that waits for its vectors. */
export interface WaitingNote {
  number: number;
  projectId: string;
  title: string;
  passageCount: number;
}

/** What a note needs to be found by meaning, once all its passages have a vector. */
export interface NoteSignature {
  number: number;
  /** The signatures of its passages, one after the other. */
  bits: Uint8Array;
  passageCount: number;
}

export interface EmbedderRecord {
  id: string;
  dimensions: number;
  /** The similarity that it gives to texts which have nothing in common. */
  floor: number;
}

/** Derived from the passages. A vector is kept under the hash of its text, so that no text is embedded twice. */
export interface VectorIndex {
  /** The embedder that made the stored vectors. */
  embedder(): Promise<EmbedderRecord | undefined>;
  /** Runs `work` unless another instance is embedding, so that no text is embedded twice. */
  asOnlyEmbedder<T>(work: () => Promise<T>): Promise<T | undefined>;
  /** Drops every vector, and makes every note wait for new ones. */
  reset(embedder: EmbedderRecord): Promise<void>;
  /** Newest first. */
  waiting(limit: number): Promise<WaitingNote[]>;
  waitingCount(projectId?: string): Promise<number>;
  /** Stores the vectors whose text some passage still has. */
  put(passages: { hash: number; vector: Vector }[]): Promise<void>;
  /** Ends the wait of these notes. */
  finish(notes: (NoteSignature & { projectId: string; mean: Vector | null })[]): Promise<void>;
  /** The signatures that were stored after `position`, and the position to go on from. */
  signatures(projectId: string, position: number, limit: number): Promise<{ notes: NoteSignature[]; position: number }>;
}
