import type { IndexTotals } from '../memory/ports/passage-index';
import type { Database } from './schema';

const none: IndexTotals = { notes: 0, passages: 0, embedded: 0, retractions: 0 };

export async function createTotals(db: Database, projectId: string): Promise<void> {
  // Not from zero, so that signatures which an instance holds of a deleted project do not pass for those of its restored self.
  await db
    .insertInto('project_totals')
    .values({ project_id: projectId, ...none, retractions: Date.now() })
    .execute();
}

export async function readTotals(db: Database, projectId: string): Promise<IndexTotals> {
  const totals = db.selectFrom('project_totals').select(['notes', 'passages', 'embedded', 'retractions']);
  return { ...none, ...(await totals.where('project_id', '=', projectId).executeTakeFirst()) };
}

export async function addToTotals(db: Database, projectId: string, change: Partial<IndexTotals>): Promise<void> {
  const { notes, passages, embedded, retractions } = { ...none, ...change };
  await db
    .updateTable('project_totals')
    .set((total) => ({
      notes: total('notes', '+', notes),
      passages: total('passages', '+', passages),
      embedded: total('embedded', '+', embedded),
      retractions: total('retractions', '+', retractions),
    }))
    .where('project_id', '=', projectId)
    .execute();
}
