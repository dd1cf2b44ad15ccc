import type { PlainTable } from '../../memory/ports/archive-records';
import { isOver } from '../../protocol/jobs/job-state';
import type { RowOf } from '../../protocol/storage/archive';
import type { ArchiveRow } from '../../protocol/storage/archive-tables';
import { inChunks, readInChunks } from '../rows';
import { type AnyTables, noteLinks, toStored } from './columns';

const noteColumns = ['note_id', 'old_id', 'new_id', 'copy_id'];

/** The log's rows have no id that holds across databases, so they are known by what they say. */
const sameEvent: Partial<Record<PlainTable, string[]>> = {
  turns: ['project_id', 'created_at', 'question'],
  activity: ['project_id', 'created_at', 'type', 'session_id', 'checkpoint_id', 'note_id'],
};

async function storedWithIds(
  db: AnyTables,
  table: string,
  column: string,
  ids: unknown[],
): Promise<Map<unknown, unknown>> {
  const read = (chunk: unknown[]): Promise<ArchiveRow[]> =>
    db
      .selectFrom(table)
      .select([...new Set(['id', column])])
      .where('id', 'in', chunk)
      .execute();
  const rows = await readInChunks([...new Set(ids.filter(Boolean))], read);
  return new Map(rows.map((row) => [row.id, row[column]]));
}

async function withParents(db: AnyTables, table: PlainTable, rows: ArchiveRow[]): Promise<ArchiveRow[]> {
  const projects = await storedWithIds(
    db,
    'projects',
    'id',
    rows.map(({ project_id }) => project_id),
  );
  const named = (row: ArchiveRow): unknown[] => noteColumns.map((name) => row[name]).filter(Boolean);
  const revisions = await storedWithIds(db, 'notes', 'revision', rows.flatMap(named));
  return rows.filter(
    (row) =>
      (!row.project_id || projects.has(row.project_id)) &&
      named(row).every((id) => revisions.has(id)) &&
      (table !== 'revisions' || Number(row.revision) < Number(revisions.get(row.note_id))),
  );
}

async function notLogged(
  db: AnyTables,
  table: PlainTable,
  columns: string[],
  rows: ArchiveRow[],
): Promise<ArchiveRow[]> {
  const keyOf = (row: ArchiveRow): string => JSON.stringify(columns.map((name) => row[name]));
  const projects = [...new Set(rows.map(({ project_id }) => project_id))];
  const logged = await readInChunks([...new Set(rows.map(({ created_at }) => created_at))], (times) =>
    db.selectFrom(table).select(columns).where('project_id', 'in', projects).where('created_at', 'in', times).execute(),
  );
  const counts = new Map<string, number>();
  for (const key of logged.map(keyOf)) counts.set(key, (counts.get(key) ?? 0) + 1);
  return rows.filter((row) => {
    const left = counts.get(keyOf(row)) ?? 0;
    counts.set(keyOf(row), left - 1);
    return left <= 0;
  });
}

async function insert(db: AnyTables, table: PlainTable, rows: ArchiveRow[]): Promise<ArchiveRow[]> {
  const [returned = ''] = noteLinks[table] ? ['seq'] : Object.keys(rows[0] ?? {});
  return readInChunks(rows, (chunk) =>
    db
      .insertInto(table)
      .values(chunk.map((row) => toStored(table, row)))
      .onConflict((on) => on.doNothing())
      .returning(returned)
      .execute(),
  );
}

async function insertLinked(db: AnyTables, table: PlainTable, rows: ArchiveRow[]): Promise<number> {
  const { table: links = '', column = '' } = noteLinks[table] ?? {};
  const notes = await storedWithIds(
    db,
    'notes',
    'id',
    rows.flatMap(({ note_ids }) => note_ids),
  );
  let added = 0;
  for (const { note_ids, ...row } of rows) {
    const [inserted] = await insert(db, table, [row]);
    if (!inserted) continue;
    added++;
    for (const chunk of inChunks([...new Set(note_ids as string[])].filter((id) => notes.has(id))))
      await db
        .insertInto(links)
        .values(chunk.map((note_id) => ({ [column]: inserted.seq, note_id })))
        .execute();
  }
  return added;
}

async function appendData(db: AnyTables, parts: RowOf<'entry_data'>[]): Promise<number> {
  let added = 0;
  for (const { shelf, id, offset, data } of parts) {
    const entry = await db
      .selectFrom('entries')
      .select(['seq', 'data'])
      .where('shelf', '=', shelf)
      .where('id', '=', id)
      .executeTakeFirst();
    const stored = entry?.data as Uint8Array | null;
    if (!entry || (offset === 0 ? stored !== null : stored?.length !== offset)) continue;
    const longer = Buffer.concat([stored ?? Buffer.of(), Buffer.from(data, 'base64')]);
    await db.updateTable('entries').set({ data: longer }).where('seq', '=', entry.seq).execute();
    added++;
  }
  return added;
}

/** Events keep their ids, unless this log has grown past them. */
async function numbered(db: AnyTables, events: ArchiveRow[]): Promise<ArchiveRow[]> {
  const last = await db.selectFrom('activity').select('seq').orderBy('seq', 'desc').limit(1).executeTakeFirst();
  const areFree = events.every(({ seq }) => Number(seq) > Number(last?.seq ?? 0));
  return areFree ? events : events.map(({ seq: _seq, ...event }) => event);
}

export async function loadTable(db: AnyTables, table: PlainTable, given: ArchiveRow[]): Promise<number> {
  if (table === 'entry_data') return appendData(db, given as RowOf<'entry_data'>[]);
  // The log also tells of things that were deleted.
  let rows = table === 'activity' ? given : await withParents(db, table, given);
  const columns = sameEvent[table];
  if (columns) rows = await notLogged(db, table, columns, rows);
  if (noteLinks[table]) return insertLinked(db, table, rows);
  if (table === 'activity') rows = await numbered(db, rows);
  // A restore must not set off work that reaches other machines. `jobs retry` takes it up again.
  if (table === 'jobs')
    rows = (rows as RowOf<'jobs'>[]).map((job) =>
      isOver(job) ? job : { ...job, status: 'cancelled', ended_at: job.created_at },
    );
  if (table === 'checkpoints') {
    for (const decided of inChunks(rows.filter(({ status }) => status !== 'pending').map(({ id }) => id)))
      await db.deleteFrom('checkpoints').where('status', '=', 'pending').where('id', 'in', decided).execute();
  }
  return (await insert(db, table, rows)).length;
}
