import type { Entry, Shelf, Shelves } from '../memory/ports/shelf';
import { inChunks, newestFirst } from './rows';
import type { Database } from './schema';

export async function dropEntriesQuoting(db: Database, noteId: string): Promise<void> {
  const quoting = db.selectFrom('entry_quotes').select('entry_seq').where('note_id', '=', noteId);
  await db.deleteFrom('entries').where('seq', 'in', quoting).execute();
}

export function shelves(db: Database): Shelves {
  return <Value>(shelf: string): Shelf<Value> => {
    const onShelf = db.selectFrom('entries').where('shelf', '=', shelf);
    const entries = onShelf.select(['seq', 'id', 'project_id', 'value']);
    const within = (projectId?: string): typeof entries =>
      projectId ? entries.where('project_id', '=', projectId) : entries;
    const fromRow = ({ id, project_id, value }: Entry<string>): Entry<Value> => ({
      id,
      project_id,
      value: JSON.parse(value),
    });

    return {
      async get(id) {
        const row = await entries.where('id', '=', id).executeTakeFirst();
        return row && fromRow(row);
      },
      data: async (id) => (await onShelf.select('data').where('id', '=', id).executeTakeFirst())?.data ?? undefined,
      list: ({ project_id, ...paging }) => newestFirst(within(project_id), paging, fromRow),
      all: async (projectId) => (await within(projectId).orderBy('seq', 'desc').execute()).map(fromRow),
      async put({ id, project_id, value, quotes = [], data }) {
        const row = { project_id, value: JSON.stringify(value), ...(data ? { data } : {}) };
        const replace = db.updateTable('entries').set(row).where('shelf', '=', shelf).where('id', '=', id);
        const add = db.insertInto('entries').values({ shelf, id, ...row });
        const { seq } =
          (await replace.returning('seq').executeTakeFirst()) ?? (await add.returning('seq').executeTakeFirstOrThrow());
        await db.deleteFrom('entry_quotes').where('entry_seq', '=', seq).execute();
        for (const chunk of inChunks([...new Set(quotes)])) {
          await db
            .insertInto('entry_quotes')
            .values(chunk.map((note_id) => ({ entry_seq: seq, note_id })))
            .execute();
        }
      },
      async remove(id) {
        await db.deleteFrom('entries').where('shelf', '=', shelf).where('id', '=', id).execute();
      },
    };
  };
}
