import type { Selectable } from 'kysely';
import type { AlertRecord, AlertRecords } from '../memory/ports/health-records';
import { inChunks } from './rows';
import type { Database, Tables } from './schema';

const fromRow = ({ seq: _seq, ...row }: Selectable<Tables['alerts']>): AlertRecord => ({
  ...row,
  dismissed: row.dismissed === 1,
});

export function alertRecords(db: Database): AlertRecords {
  const all = () => db.selectFrom('alerts').selectAll();
  return {
    async get(id) {
      const row = await all().where('id', '=', id).executeTakeFirst();
      return row && fromRow(row);
    },
    of: async (projectId, worktree) =>
      (
        await all().where('project_id', '=', projectId).where('worktree', 'in', ['', worktree]).orderBy('seq').execute()
      ).map(fromRow),
    async insert(alerts) {
      const rows = alerts.map((alert) => ({ ...alert, dismissed: Number(alert.dismissed) }));
      for (const chunk of inChunks(rows)) await db.insertInto('alerts').values(chunk).execute();
    },
    async dismiss(id) {
      await db.updateTable('alerts').set({ dismissed: 1 }).where('id', '=', id).execute();
    },
    async remove(ids) {
      for (const chunk of inChunks(ids)) await db.deleteFrom('alerts').where('id', 'in', chunk).execute();
    },
    async removeFor(noteId) {
      await db.deleteFrom('alerts').where('note_id', '=', noteId).execute();
    },
  };
}
