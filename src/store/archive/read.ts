import { sql } from 'kysely';
import { archiveRows } from '../../protocol/storage/archive';
import type { ArchiveRow, ArchiveTable } from '../../protocol/storage/archive-tables';
import { type AnyTables, fromStored, noteLinks } from './columns';

/** For the tables that have no `seq`. */
const keys: Partial<Record<ArchiveTable, string[]>> = {
  revisions: ['note_id', 'revision'],
  copies: ['copy_id'],
  standings: ['note_id'],
  snapshots: ['note_id'],
  source_files: ['note_id'],
};
/** Few, because each may be a book. */
const pageSize = 50;
const dataPartBytes = 3_000_000;

async function* pages(db: AnyTables, table: string, columns: string[], key: string[]): AsyncGenerator<ArchiveRow[]> {
  const keyColumns = sql.join(key.map((name) => sql.ref(name)));
  const first = db
    .selectFrom(table)
    .select([...new Set([...key, ...columns])])
    .orderBy(keyColumns)
    .limit(pageSize);
  for (let rows = await first.execute(); rows.length; ) {
    yield rows;
    const last = sql.join(key.map((name) => rows.at(-1)?.[name]));
    rows = await first.where(sql<boolean>`(${keyColumns}) > (${last})`).execute();
  }
}

/** A file may be larger than a request, so it goes in parts. */
async function* dataParts(db: AnyTables): AsyncGenerator<ArchiveRow[]> {
  const withData = db.selectFrom('entries').where('data', 'is not', null);
  for (const { seq, shelf, id } of await withData.select(['seq', 'shelf', 'id']).orderBy('seq').execute()) {
    const { data } = await withData.select('data').where('seq', '=', seq).executeTakeFirstOrThrow();
    const bytes = Buffer.from(data as Uint8Array);
    for (let offset = 0; offset === 0 || offset < bytes.length; offset += dataPartBytes)
      yield [{ shelf, id, offset, data: bytes.toString('base64', offset, offset + dataPartBytes) }];
  }
}

export async function* readTable(db: AnyTables, table: ArchiveTable): AsyncGenerator<ArchiveRow[]> {
  if (table === 'entry_data') return yield* dataParts(db);
  const columns = Object.keys(archiveRows[table].shape).filter((name) => name !== 'note_ids');
  const link = noteLinks[table];
  for await (const rows of pages(db, table, columns, keys[table] ?? ['seq'])) {
    const numbers = rows.map(({ seq }) => seq);
    const links = link
      ? await db.selectFrom(link.table).selectAll().where(link.column, 'in', numbers).orderBy('note_id').execute()
      : [];
    yield rows.map((row) => ({
      ...fromStored(table, Object.fromEntries(columns.map((name) => [name, row[name]]))),
      ...(link && { note_ids: links.filter((found) => found[link.column] === row.seq).map(({ note_id }) => note_id) }),
    }));
  }
}
