import type { Embedder } from '../../memory/ports/embedder';

export type Priority = Parameters<Embedder['embed']>[1];
export type Runtime = 'native' | 'wasm';

/** From the backend to the embedder's process. `texts` is never empty. */
export interface Job {
  id: number;
  texts: string[];
  priority: Priority;
}

/** A job's vectors come one at a time and in order, so a long job shows that the process is alive. */
export type Report =
  { kind: 'ready' } | { kind: 'vector'; id: number; vector: Float32Array } | { kind: 'failed'; reason: string };
