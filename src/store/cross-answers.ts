import type { Selectable } from 'kysely';
import type { CrossAnswerRecords } from '../memory/ports/store';
import type { CrossAnswer } from '../protocol/recall/cross-project';
import { names, newestFirst } from './rows';
import type { Database, Tables } from './schema';

const fromRow = ({ answer, synced }: Selectable<Tables['cross_answers']>): CrossAnswer => ({
  ...JSON.parse(answer),
  synced: synced === 1,
});

/** Removes the stored answers that quote this note or project. */
export async function dropAnswersNaming(db: Database, id: string): Promise<void> {
  await db.deleteFrom('cross_answers').where(names('answer', id)).execute();
}

export function crossAnswerRecords(db: Database): CrossAnswerRecords {
  const all = () => db.selectFrom('cross_answers').selectAll();
  return {
    async get(id) {
      const row = await all().where('id', '=', id).executeTakeFirst();
      return row && fromRow(row);
    },
    list: (paging) => newestFirst(all(), paging, fromRow),
    async insert(answer) {
      await db
        .insertInto('cross_answers')
        .values({ id: answer.id, synced: Number(answer.synced), answer: JSON.stringify(answer) })
        .execute();
    },
    async markSynced(id) {
      await db.updateTable('cross_answers').set({ synced: 1 }).where('id', '=', id).execute();
    },
  };
}
