import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Memory } from '../../src/memory/memory';
import { importSources } from '../../src/memory/notes/importing';
import { createProject } from '../../src/memory/projects/projects';
import { VectorSearch } from '../../src/memory/vectors/vector-search';
import { redact } from '../../src/providers/secrets';
import { readSources } from '../../src/sources/read-sources';
import { openSqliteStore } from '../../src/store/sqlite';
import { openWorktree } from '../../src/worktree';
import type { DocumentCorpus } from '../readers/documents';
import { scratchFolder } from '../system/folders';
import { builtinModel } from '../vectors/model';
import { remembering } from '../vectors/remembering';

/** Imports a corpus into this checkout's own code, because no route gives out the signals behind an answer. */
export async function withCorpus<Result>(
  { name, notes }: DocumentCorpus,
  use: (memory: Memory, projectId: string) => Promise<Result>,
): Promise<Result> {
  const store = openSqliteStore(join(scratchFolder('certainty'), 'holdover.db'));
  const vectorSearch = new VectorSearch(store, remembering(builtinModel()));
  const now = (): string => new Date().toISOString();
  const memory = { store, vectorSearch, redact, readSources, openWorktree, noteHooks: [], refreshedAt: new Map(), now };
  try {
    await vectorSearch.start();
    const { id } = await createProject(memory, { title: name });
    const files = notes.map((note) => ({
      origin: `docs/${note.name}`,
      bytes: Buffer.from(note.content),
      modified: now(),
    }));
    await importSources(memory, id, (await readSources(files)).sources, 'reviewer');
    for (; await vectorSearch.unindexed(); await sleep(50))
      if (vectorSearch.problem) throw new Error(vectorSearch.problem);
    return await use(memory, id);
  } finally {
    await vectorSearch.stop();
    await store.close();
  }
}
