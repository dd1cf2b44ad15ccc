import type { Selectable } from 'kysely';
import type { JobRecord, JobRecords } from '../memory/ports/job-records';
import { names, newestFirst } from './rows';
import type { Database, Tables } from './schema';

type Row = Selectable<Tables['jobs']>;

const jsonColumns = new Set(['progress', 'error', 'input', 'state', 'result']);

function converted(fields: object, convert: (value: never) => unknown): object {
  return Object.fromEntries(
    Object.entries(fields).map(([name, value]) => [name, jsonColumns.has(name) ? convert(value as never) : value]),
  );
}

const fromRow = ({ seq: _seq, ...row }: Row): JobRecord => converted(row, JSON.parse) as JobRecord;
const toRow = (job: Partial<JobRecord>): Omit<Row, 'seq'> =>
  converted(job, (value) => JSON.stringify(value ?? null)) as Row;

/** Takes away the jobs whose results, whole or partial, quote this note. */
export async function dropJobsNaming(db: Database, noteId: string): Promise<void> {
  await db
    .deleteFrom('jobs')
    .where((job) => job.or([names('result', noteId), names('state', noteId)]))
    .execute();
}

export function jobRecords(db: Database): JobRecords {
  const all = () => db.selectFrom('jobs').selectAll();
  return {
    async get(id) {
      const row = await all().where('id', '=', id).executeTakeFirst();
      return row && fromRow(row);
    },
    list({ project_id, status, ...paging }) {
      let query = all();
      if (project_id) query = query.where('project_id', '=', project_id);
      if (status) query = query.where('status', '=', status);
      return newestFirst(query, paging, fromRow);
    },
    async nextDue(now) {
      const row = await all()
        .where('status', 'in', ['queued', 'running'])
        .where((job) => job.or([job('status', '=', 'queued'), job('lease_until', '<', now)]))
        .orderBy('seq')
        .limit(1)
        .executeTakeFirst();
      return row && fromRow(row);
    },
    async insert(job) {
      await db.insertInto('jobs').values(toRow(job)).execute();
    },
    async update({ id, status, holder }, changes) {
      const changed = await db
        .updateTable('jobs')
        .set(toRow(changes))
        .where('id', '=', id)
        .where('status', '=', status)
        .where('holder', holder === null ? 'is' : '=', holder)
        .returning('id')
        .executeTakeFirst();
      return changed !== undefined;
    },
    async removeEndedBefore(time) {
      await db.deleteFrom('jobs').where('ended_at', '<', time).execute();
    },
  };
}
