import { type Insertable, type Selectable, type SelectQueryBuilder, sql } from 'kysely';
import type { CheckpointRecord, CheckpointRecords, StoredVerdict } from '../memory/ports/checkpoint-records';
import type { CheckpointStatus, Warning } from '../protocol/review/checkpoint';
import { before, bytesOf, names, readInChunks, toPage, vectorOf } from './rows';
import type { Database, Tables } from './schema';

function fromRow({ seq: _seq, origin: _origin, ...row }: Selectable<Tables['checkpoints']>): CheckpointRecord {
  return {
    ...row,
    cross_project: row.cross_project === 1,
    target_notebook_ids: JSON.parse(row.target_notebook_ids),
    warnings: JSON.parse(row.warnings),
    payload: JSON.parse(row.payload),
    snapshots: JSON.parse(row.snapshots),
    vector: vectorOf(row.vector),
    nearest: JSON.parse(row.nearest),
    verdicts: JSON.parse(row.verdicts),
  };
}

function toRow(checkpoint: CheckpointRecord): Insertable<Tables['checkpoints']> {
  return {
    ...checkpoint,
    origin: checkpoint.payload.origin,
    cross_project: Number(checkpoint.cross_project),
    target_notebook_ids: JSON.stringify(checkpoint.target_notebook_ids),
    warnings: JSON.stringify(checkpoint.warnings),
    payload: JSON.stringify(checkpoint.payload),
    snapshots: JSON.stringify(checkpoint.snapshots),
    vector: checkpoint.vector && bytesOf(checkpoint.vector),
    nearest: JSON.stringify(checkpoint.nearest),
    verdicts: JSON.stringify(checkpoint.verdicts),
  };
}

type Rows = SelectQueryBuilder<Tables, 'checkpoints', Selectable<Tables['checkpoints']>>;

function inOrder(query: Rows, status: CheckpointStatus | undefined, cursor: string | undefined): Rows {
  if (status === 'pending') return query.where('seq', '>', Number(cursor ?? 0)).orderBy('seq');
  if (!status) return query.where('seq', '<', before(cursor)).orderBy('seq', 'desc');
  const latestFirst = query.orderBy('decided_at', 'desc').orderBy('seq', 'desc');
  if (!cursor) return latestFirst;
  return latestFirst.where(
    sql<boolean>`(decided_at, seq) < (select decided_at, seq from checkpoints where seq = ${Number(cursor)})`,
  );
}

/** Rewrites the warnings of the checkpoints in which this id stands. */
async function changeWarnings(db: Database, id: string, change: (warning: Warning) => Warning | []): Promise<void> {
  const naming = db.selectFrom('checkpoints').select(['seq', 'warnings']).where(names('warnings', id));
  for (const { seq, warnings } of await naming.execute()) {
    await db
      .updateTable('checkpoints')
      .set({ warnings: JSON.stringify((JSON.parse(warnings) as Warning[]).flatMap(change)) })
      .where('seq', '=', seq)
      .execute();
  }
}

/** Takes out the warnings and verdicts about a note, since they quote it. */
export async function dropRemarksOn(db: Database, noteId: string): Promise<void> {
  await changeWarnings(db, noteId, (warning) => (warning.note_id === noteId ? [] : warning));
  const naming = db.selectFrom('checkpoints').select(['seq', 'verdicts']).where(names('verdicts', noteId));
  for (const { seq, verdicts } of await naming.execute()) {
    const rest = (JSON.parse(verdicts) as StoredVerdict[]).filter(({ note_id }) => note_id !== noteId);
    await db
      .updateTable('checkpoints')
      .set({ verdicts: JSON.stringify(rest) })
      .where('seq', '=', seq)
      .execute();
  }
}

async function newestIn(db: Database, table: 'notes' | 'signatures'): Promise<number> {
  return (await db.selectFrom(table).select('seq').orderBy('seq', 'desc').limit(1).executeTakeFirst())?.seq ?? 0;
}

export function checkpointRecords(db: Database): CheckpointRecords {
  const all = () => db.selectFrom('checkpoints').selectAll();

  return {
    async get(id) {
      const row = await all().where('id', '=', id).executeTakeFirst();
      return row && fromRow(row);
    },
    async withIdempotencyKey(projectId, key) {
      const row = await all().where('project_id', '=', projectId).where('idempotency_key', '=', key).executeTakeFirst();
      return row && fromRow(row);
    },
    async pendingImports(projectId, origins) {
      const pending = all().where('project_id', '=', projectId).where('status', '=', 'pending');
      return (await readInChunks(origins, (chunk) => pending.where('origin', 'in', chunk).execute())).map(fromRow);
    },
    inSession: async (sessionId) =>
      (await all().where('session_id', '=', sessionId).orderBy('seq').execute()).map(fromRow),
    async digests(projectId) {
      const pending = db.selectFrom('checkpoints').where('project_id', '=', projectId).where('status', '=', 'pending');
      return (await pending.select(['id', 'terms', 'vector']).orderBy('seq').execute()).map(
        ({ id, terms, vector }) => ({
          id,
          terms,
          vector: vectorOf(vector),
        }),
      );
    },
    pointWarningsAt: (id, noteId) =>
      changeWarnings(db, id, (warning) =>
        warning.checkpoint_id === id ? { ...warning, note_id: noteId ?? undefined } : warning,
      ),
    async list({ project_id, status, limit, cursor }) {
      let query = all().limit(limit + 1);
      if (project_id) query = query.where('project_id', '=', project_id);
      if (status) query = query.where('status', '=', status);
      query = inOrder(query, status, cursor);
      return toPage(await query.execute(), limit, fromRow);
    },
    async insert(checkpoint) {
      await db.insertInto('checkpoints').values(toRow(checkpoint)).execute();
    },
    async update(checkpoint, expected) {
      const { id, ...row } = toRow(checkpoint);
      const update = db.updateTable('checkpoints').set(row).where('id', '=', id).where('status', '=', expected);
      return (await update.returning('id').execute()).length === 1;
    },
    async saveNearest(checkpoints) {
      for (const { id, payload, terms, vector, nearest } of checkpoints.map(toRow)) {
        const unedited = db.updateTable('checkpoints').where('id', '=', id).where('payload', '=', payload);
        await unedited.set({ terms, vector, nearest }).execute();
      }
    },
    newestNotes: async () => ({ note: await newestIn(db, 'notes'), signature: await newestIn(db, 'signatures') }),
    notesChangedSince(projectId, { note, signature, edited }, limit) {
      const embedded = db.selectFrom('signatures').select('note_seq').where('seq', '>', signature);
      return db
        .selectFrom('notes')
        .innerJoin('indexed_notes', 'note_seq', 'seq')
        .select(['seq as number', 'passage_count as passageCount'])
        .where('project_id', '=', projectId)
        .where((is) =>
          is.or([
            is('seq', '>', note),
            is.and([is('revision', '>', 1), is('updated_at', '>=', edited)]),
            is('seq', 'in', embedded),
          ]),
        )
        .limit(limit)
        .execute();
    },
  };
}
