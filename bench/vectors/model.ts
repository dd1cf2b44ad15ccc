import type { Embedder } from '../../src/memory/ports/embedder';
import { createEmbedder } from '../../src/providers/embedder';
import { buildFolder } from '../system/folders';

export type Embed = (texts: string[]) => Promise<Float32Array[]>;

export const dimensions = 384;

/** Holdover's own model, from the build under test. It starts on first use. */
export function builtinModel(): Embedder {
  const env = { ...process.env, HOLDOVER_EMBEDDINGS: 'builtin', HOLDOVER_EMBEDDER_RUNTIME: 'auto' };
  return createEmbedder({ env, folder: buildFolder }) as Embedder;
}
