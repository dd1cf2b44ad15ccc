import type { Insertable, Selectable } from 'kysely';
import type { ProjectRecord, ProjectRecords, ProjectTotals } from '../memory/ports/store';
import { dropAnswersNaming } from './cross-answers';
import type { Dialect } from './dialect';
import { unindexNotes } from './index-writer';
import { noteRecords } from './notes';
import type { Database, Tables } from './schema';
import { createTotals } from './totals';

function fromRow({ seq: _seq, ...row }: Selectable<Tables['projects']>): ProjectRecord {
  return {
    ...row,
    tags: JSON.parse(row.tags),
    policy: JSON.parse(row.policy),
    private: row.private === 1,
    listed: row.listed === 1,
  };
}

function toRow(project: ProjectRecord): Insertable<Tables['projects']> {
  const { tags, policy, listed } = project;
  return {
    ...project,
    tags: JSON.stringify(tags),
    policy: JSON.stringify(policy),
    private: Number(project.private),
    listed: Number(listed),
  };
}

/** Each part reads an index, and none the imported notes one by one, because every command looks its project up. */
async function totals(db: Database, id: string, worktree: string): Promise<ProjectTotals> {
  const count = db.fn.countAll<number>().as('count');
  const notes = db.selectFrom('notes').where('project_id', '=', id);
  const turns = db.selectFrom('turns').where('project_id', '=', id);
  const lastWrite = (kind: Tables['notes']['kind']) =>
    notes.where('kind', '=', kind).select(db.fn.max('updated_at').as('at'));
  const row = await db
    .selectNoFrom([
      db.selectFrom('project_totals').where('project_id', '=', id).select('notes').as('notes'),
      notes.where('kind', '=', 'checkpoint').select(count).as('checkpoints'),
      db.selectFrom('sessions').where('project_id', '=', id).select(count).as('sessions'),
      db
        .selectFrom('checkpoints')
        .where('project_id', '=', id)
        .where('status', '=', 'pending')
        .select(count)
        .as('pending'),
      db
        .selectFrom('alerts')
        .where('project_id', '=', id)
        .where('worktree', 'in', ['', worktree])
        .where('dismissed', '=', 0)
        .select(count)
        .as('alerts'),
      turns.select(count).as('uses'),
      turns.select(db.fn.max('created_at').as('at')).as('used'),
      lastWrite('imported').as('imported'),
      lastWrite('checkpoint').as('checkpoint'),
      lastWrite('direct').as('direct'),
    ])
    .executeTakeFirstOrThrow();
  return {
    source_count: Number(row.notes) - Number(row.checkpoints),
    checkpoint_count: Number(row.checkpoints),
    session_count: Number(row.sessions),
    pending_count: Number(row.pending),
    alert_count: Number(row.alerts),
    use_count: Number(row.uses),
    last_used_at: row.used,
    last_written_at: [row.imported, row.checkpoint, row.direct].filter(Boolean).sort().at(-1) ?? null,
  };
}

/** Personal notes outlive the project that they were written in, unless they held there alone since it was private. */
async function letGoOfPersonalNotes(db: Database, dialect: Dialect, project: ProjectRecord | undefined): Promise<void> {
  const left = await db
    .selectFrom('standings')
    .innerJoin('notes', 'id', 'note_id')
    .select(['id', 'notes.project_id'])
    .where('standings.project_id', '=', project?.id ?? '')
    .whereRef('notes.project_id', '<>', 'standings.project_id')
    .execute();
  for (const { id, project_id } of left) {
    if (project?.private) await noteRecords(db, dialect).remove(id);
    else await db.updateTable('standings').set({ project_id }).where('note_id', '=', id).execute();
  }
}

export function projectRecords(db: Database, dialect: Dialect): ProjectRecords {
  async function one(column: 'id' | 'key', value: string): Promise<ProjectRecord | undefined> {
    const row = await db.selectFrom('projects').selectAll().where(column, '=', value).executeTakeFirst();
    return row && fromRow(row);
  }

  return {
    get: (id) => one('id', id),
    withKey: (key) => one('key', key),
    totals: (id, worktree) => totals(db, id, worktree),
    listed: async () =>
      (await db.selectFrom('projects').selectAll().where('listed', '=', 1).orderBy('seq').execute()).map(fromRow),
    async insert(project) {
      await db.insertInto('projects').values(toRow(project)).execute();
      await createTotals(db, project.id);
    },
    async update(project) {
      const { id, ...row } = toRow(project);
      await db.updateTable('projects').set(row).where('id', '=', id).execute();
    },
    async remove(id) {
      await letGoOfPersonalNotes(db, dialect, await one('id', id));
      const notes = await db.selectFrom('notes').select('seq').where('project_id', '=', id).orderBy('seq').execute();
      await unindexNotes(
        db,
        dialect.postings,
        id,
        notes.map(({ seq }) => seq),
      );
      await dropAnswersNaming(db, id);
      await db.deleteFrom('activity').where('project_id', '=', id).execute();
      await db.deleteFrom('projects').where('id', '=', id).execute();
    },
  };
}
