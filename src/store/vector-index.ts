import type { VectorIndex } from '../memory/ports/vector-index';
import type { Dialect } from './dialect';
import { bytesOf, inChunks, readInChunks } from './rows';
import type { Database } from './schema';
import { writeSetting } from './settings';
import { addToTotals } from './totals';

export function vectorIndex(db: Database, { asOnlyEmbedder }: Dialect): VectorIndex {
  return {
    async embedder() {
      const names = ['embedder', 'embedder_scale'];
      const [id, scale] = await db
        .selectFrom('settings')
        .select('value')
        .where('name', 'in', names)
        .orderBy('name')
        .execute();
      return id && { id: id.value, ...JSON.parse(scale?.value ?? '{}') };
    },
    asOnlyEmbedder,
    async reset({ id, ...scale }) {
      await db.deleteFrom('vectors').execute();
      await db.deleteFrom('signatures').execute();
      await db.updateTable('indexed_notes').set({ waiting: 1, mean: null }).where('waiting', '=', 0).execute();
      await db
        .updateTable('project_totals')
        .set((total) => ({ embedded: 0, retractions: total('retractions', '+', 1) }))
        .execute();
      await writeSetting(db, 'embedder', id);
      await writeSetting(db, 'embedder_scale', JSON.stringify(scale));
    },
    waiting: (limit) =>
      db
        .selectFrom('indexed_notes')
        .innerJoin('notes', 'seq', 'note_seq')
        .select(['note_seq as number', 'project_id as projectId', 'title', 'passage_count as passageCount'])
        .where((row) => row('waiting', '=', row.lit(1)))
        .orderBy('note_seq', 'desc')
        .limit(limit)
        .execute(),
    async waitingCount(projectId) {
      let totals = db.selectFrom('project_totals').select(['notes', 'embedded']);
      if (projectId) totals = totals.where('project_id', '=', projectId);
      return (await totals.execute()).reduce((sum, { notes, embedded }) => sum + notes - embedded, 0);
    },
    async put(passages) {
      const inUse = await readInChunks(
        passages.map(({ hash }) => hash),
        (chunk) => db.selectFrom('passages').select('hash').distinct().where('hash', 'in', chunk).execute(),
      );
      const wanted = new Set(inUse.map(({ hash }) => hash));
      const rows = passages
        .filter(({ hash }) => wanted.has(hash))
        .map(({ hash, vector }) => ({ hash, packed: bytesOf(vector) }));
      for (const chunk of inChunks(rows))
        await db
          .insertInto('vectors')
          .values(chunk)
          .onConflict((on) => on.doNothing())
          .execute();
    },
    async finish(notes) {
      for (const { number, mean } of notes) {
        await db
          .updateTable('indexed_notes')
          .set({ waiting: 0, mean: mean && bytesOf(mean) })
          .where('note_seq', '=', number)
          .execute();
      }
      const rows = notes.map(({ number, projectId, passageCount, bits }) => ({
        note_seq: number,
        project_id: projectId,
        passage_count: passageCount,
        bits,
      }));
      for (const chunk of inChunks(rows)) await db.insertInto('signatures').values(chunk).execute();
      for (const projectId of new Set(notes.map((note) => note.projectId))) {
        await addToTotals(db, projectId, { embedded: notes.filter((note) => note.projectId === projectId).length });
      }
    },
    async signatures(projectId, position, limit) {
      const notes = await db
        .selectFrom('signatures')
        .select(['seq', 'note_seq as number', 'passage_count as passageCount', 'bits'])
        .where('project_id', '=', projectId)
        .where('seq', '>', position)
        .orderBy('seq')
        .limit(limit)
        .execute();
      return { notes, position: notes.at(-1)?.seq ?? position };
    },
  };
}
