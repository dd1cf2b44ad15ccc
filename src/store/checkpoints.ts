import { type Insertable, type Selectable, type SelectQueryBuilder, sql } from 'kysely';
import type { CheckpointRecord, CheckpointRecords } from '../memory/ports/store';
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
export async function changeWarnings(
  db: Database,
  id: string,
  change: (warning: Warning) => Warning | [],
): Promise<void> {
  const naming = db.selectFrom('checkpoints').select(['seq', 'warnings']).where(names('warnings', id));
  for (const { seq, warnings } of await naming.execute()) {
    await db
      .updateTable('checkpoints')
      .set({ warnings: JSON.stringify((JSON.parse(warnings) as Warning[]).flatMap(change)) })
      .where('seq', '=', seq)
      .execute();
  }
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
  };
}
