import type { z } from 'zod';
import type { Entry, Shelf, Shelves } from '../memory/ports/shelf';
import { HoldoverError } from '../protocol/api/errors';
import { inChunks, newestFirst } from './rows';
import type { Database } from './schema';

export async function dropEntriesQuoting(db: Database, noteId: string): Promise<void> {
  const quoting = db.selectFrom('entry_quotes').select('entry_seq').where('note_id', '=', noteId);
  await db.deleteFrom('entries').where('seq', 'in', quoting).execute();
}

export function shelves(db: Database): Shelves {
  return <Value>(shelf: string, schema: z.ZodType<Value>): Shelf<Value> => {
    const onShelf = db.selectFrom('entries').where('shelf', '=', shelf);
    const entries = onShelf.select(['seq', 'id', 'project_id', 'value']);
    const within = (projectId?: string): typeof entries =>
      projectId ? entries.where('project_id', '=', projectId) : entries;
    const parsed = ({ id, project_id, value }: Entry<string>): Entry<Value> | HoldoverError => {
      const { data, error } = schema.safeParse(JSON.parse(value));
      if (!error) return { id, project_id, value: data };
      const where = error.issues[0]?.path.join('.') || 'its value';
      const message = `The stored entry ${id} of ${shelf} is damaged, at ${where}.`;
      return new HoldoverError('internal', message, 'Put back a backup with `holdover restore`.');
    };
    const readable = (rows: Entry<string>[]): Entry<Value>[] =>
      rows.map(parsed).filter((entry): entry is Entry<Value> => !(entry instanceof HoldoverError));

    return {
      async get(id) {
        const row = await entries.where('id', '=', id).executeTakeFirst();
        const entry = row && parsed(row);
        if (entry instanceof HoldoverError) throw entry;
        return entry;
      },
      data: async (id) => (await onShelf.select('data').where('id', '=', id).executeTakeFirst())?.data ?? undefined,
      async list({ project_id, ...paging }) {
        const page = await newestFirst(within(project_id), paging, (row) => row);
        return { ...page, items: readable(page.items) };
      },
      all: async (projectId) => readable(await within(projectId).orderBy('seq', 'desc').execute()),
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
