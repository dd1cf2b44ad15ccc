import type { AnchorRecords } from '../memory/ports/anchor-records';
import { inChunks, readInChunks } from './rows';
import type { Database } from './schema';

const fileColumns = ['note_id', 'origin', 'root', 'path', 'modified', 'size', 'hash', 'encoding'] as const;

export function anchorRecords(db: Database): AnchorRecords {
  const files = () => db.selectFrom('source_files').select(fileColumns);
  return {
    async worktrees(projectId) {
      return (
        await db.selectFrom('worktrees').select('root').where('project_id', '=', projectId).orderBy('seq').execute()
      ).map(({ root }) => root);
    },
    async addWorktree(projectId, root) {
      await db
        .insertInto('worktrees')
        .values({ project_id: projectId, root })
        .onConflict((on) => on.doNothing())
        .execute();
    },

    async snapshots(projectId, noteIds) {
      const ofProject = db
        .selectFrom('snapshots')
        .select(['note_id', 'snapshots'])
        .where('project_id', '=', projectId)
        .orderBy('note_id');
      const rows = await (noteIds
        ? readInChunks(noteIds, (chunk) => ofProject.where('note_id', 'in', chunk).execute())
        : ofProject.execute());
      return new Map(rows.map(({ note_id, snapshots }) => [note_id, JSON.parse(snapshots)]));
    },
    async setSnapshots(projectId, noteId, snapshots) {
      const anchors = JSON.stringify(snapshots.map(({ path, lines }) => ({ path, lines })));
      await db.updateTable('notes').set({ anchors }).where('id', '=', noteId).execute();
      await db.deleteFrom('snapshots').where('note_id', '=', noteId).execute();
      if (snapshots.length)
        await db
          .insertInto('snapshots')
          .values({ note_id: noteId, project_id: projectId, snapshots: JSON.stringify(snapshots) })
          .execute();
    },

    files: (noteIds) => readInChunks(noteIds, (chunk) => files().where('note_id', 'in', chunk).execute()),
    filesAfter: (projectId, noteId, limit) =>
      files()
        .where('project_id', '=', projectId)
        .where('note_id', '>', noteId)
        .orderBy('note_id')
        .limit(limit)
        .execute(),
    async track(projectId, tracked) {
      for (const chunk of inChunks(tracked)) {
        await db
          .deleteFrom('source_files')
          .where(
            'note_id',
            'in',
            chunk.map(({ note_id }) => note_id),
          )
          .execute();
        await db
          .insertInto('source_files')
          .values(chunk.map((file) => ({ ...file, project_id: projectId })))
          .execute();
      }
    },
    async untrack(noteId) {
      await db.deleteFrom('source_files').where('note_id', '=', noteId).execute();
    },
  };
}
