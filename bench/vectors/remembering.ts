import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { deserialize, serialize } from 'node:v8';
import type { Embedder } from '../../src/memory/ports/embedder';
import { cacheFolder } from '../system/folders';

/** An embedder whose vectors outlive the run, for work that is not timed. */
export function remembering(embedder: Embedder): Embedder {
  const file = join(cacheFolder, `${embedder.id.replace(/\W/g, '-')}.vectors`);
  const known: Map<string, Float32Array> = existsSync(file) ? deserialize(readFileSync(file)) : new Map();
  return {
    id: embedder.id,
    batchSize: embedder.batchSize,
    knows: (word) => embedder.knows?.(word) ?? true,
    problem: () => embedder.problem(),
    runtime: () => embedder.runtime(),
    async embed(texts, priority) {
      const fresh = texts.filter((text) => !known.has(text));
      for (const [at, vector] of (await embedder.embed(fresh, priority)).entries()) known.set(fresh[at] ?? '', vector);
      return texts.flatMap((text) => known.get(text) ?? []);
    },
    close() {
      mkdirSync(cacheFolder, { recursive: true });
      writeFileSync(file, serialize(known));
      return embedder.close();
    },
  };
}
