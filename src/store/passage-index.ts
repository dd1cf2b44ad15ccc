import { type NoteCard, type PassageIndex, passagesPerNote } from '../memory/ports/passage-index';
import type { Dialect } from './dialect';
import { writeIndex } from './index-writer';
import { state, successor } from './note-state';
import { fromPassageRow } from './passage-rows';
import { readInChunks, vectorOf } from './rows';
import type { Database } from './schema';
import { readSetting, writeSetting } from './settings';
import { readTotals } from './totals';

function toCards(rows: (Omit<NoteCard, 'mean'> & { mean: Uint8Array | null })[]): NoteCard[] {
  // Spelled out, because spreading a database row is slow.
  return rows.map(
    ({ number, id, project_id, kind, title, category, origin, date, passageCount, superseded_by, state, mean }) => {
      return {
        number,
        id,
        project_id,
        kind,
        title,
        category,
        origin,
        date,
        passageCount,
        superseded_by,
        state,
        mean: vectorOf(mean),
      };
    },
  );
}

export function passageIndex(db: Database, { postings }: Dialect): PassageIndex {
  const cards = () =>
    db
      .selectFrom('notes')
      .innerJoin('indexed_notes', 'note_seq', 'seq')
      .select(['seq as number', 'id', 'project_id', 'kind', 'title', 'category', 'origin', 'date', 'mean'])
      .select(['passage_count as passageCount', successor.as('superseded_by'), state.as('state')]);
  const withVectors = () => db.selectFrom('passages').leftJoin('vectors', 'vectors.hash', 'passages.hash');

  return {
    write: (projectId, notes) => writeIndex(db, postings, projectId, notes),
    totals: (projectId) => readTotals(db, projectId),
    postings: (projectId, terms, most) => postings.read(db, projectId, terms, most),
    async features(keys) {
      const features = withVectors().select([
        'key',
        'passages.hash',
        'terms',
        'context_terms as contextTerms',
        'packed',
      ]);
      const rows = await readInChunks(keys, (chunk) => features.where('key', 'in', chunk).orderBy('key').execute());
      return rows.map(({ key, hash, terms, contextTerms, packed }) => ({
        key,
        hash,
        terms,
        contextTerms,
        vector: vectorOf(packed),
      }));
    },
    async passages(keys) {
      return (
        await readInChunks(keys, (chunk) =>
          db.selectFrom('passages').selectAll().where('key', 'in', chunk).orderBy('key').execute(),
        )
      ).map(fromPassageRow);
    },
    async withoutVectors(numbers, limit) {
      const keys: number[] = [];
      for (const number of numbers) {
        if (keys.length >= limit) break;
        const rows = await withVectors()
          .select('key')
          .where('key', '>=', number * passagesPerNote)
          .where('key', '<', (number + 1) * passagesPerNote)
          .where('vectors.hash', 'is', null)
          .orderBy('key')
          .limit(Math.min(limit - keys.length, passagesPerNote))
          .execute();
        for (const { key } of rows) keys.push(key);
      }
      return keys;
    },
    cards: async (numbers) =>
      toCards(await readInChunks(numbers, (chunk) => cards().where('seq', 'in', chunk).orderBy('seq').execute())),
    cardsById: async (ids) =>
      toCards(await readInChunks(ids, (chunk) => cards().where('id', 'in', chunk).orderBy('id').execute())),
    async latest(projectId, { categories, exceptCategories, kinds, between, limit }) {
      let query = cards().where('project_id', '=', projectId);
      const category = db.fn<string>('lower', ['category']);
      if (categories) query = query.where(category, 'in', categories);
      if (exceptCategories) query = query.where(category, 'not in', exceptCategories);
      if (kinds) query = query.where('kind', 'in', kinds);
      if (between) query = query.where('date', '>=', between[0]).where('date', '<', between[1]);
      return toCards(
        await query
          .where(state, '<>', 'superseded')
          .orderBy('date', 'desc')
          .orderBy('seq', 'desc')
          .limit(limit)
          .execute(),
      );
    },
    async lessonNumbers(projectId, limit) {
      const rows = await db
        .selectFrom('notes')
        .select('seq')
        .where('project_id', '=', projectId)
        .where('kind', 'in', ['checkpoint', 'direct'])
        // Not by `seq`, for which SQLite would walk through all the project's notes.
        .orderBy('updated_at', 'desc')
        .limit(limit)
        .execute();
      return rows.map(({ seq }) => seq);
    },
    edition: async () => Number((await readSetting(db, 'index_edition')) ?? 0),
    setEdition: (edition) => writeSetting(db, 'index_edition', String(edition)),
    projectIds: async () => (await db.selectFrom('projects').select('id').orderBy('id').execute()).map(({ id }) => id),
  };
}
