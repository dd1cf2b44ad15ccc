import { sql } from 'kysely';
import type { ConversationRecords } from '../memory/ports/store';
import { before, toPage } from './rows';
import type { Database } from './schema';

export async function insertCitations(db: Database, turn: number, noteIds: string[]): Promise<void> {
  if (noteIds.length === 0) return;
  // Selected from the notes, since one may have been forgotten while the answer was being sent.
  const stillThere = db
    .selectFrom('notes')
    .select([sql.lit(turn).as('turn_seq'), 'id'])
    .where('id', 'in', noteIds);
  await db.insertInto('citations').columns(['turn_seq', 'note_id']).expression(stillThere).execute();
}

/** The turns stay, because a project's insights count them. */
export function conversationRecords(db: Database): ConversationRecords {
  const turnsOf = (projectId: string, id: string) =>
    db.updateTable('turns').where('project_id', '=', projectId).where('conversation_id', '=', id);
  return {
    async conversations({ project_id, limit, cursor }) {
      const rows = await db
        .selectFrom('turns as last')
        .select(['seq', 'conversation_id as id', 'project_id', 'topic', 'created_at as updated_at'])
        .select((turn) =>
          turn
            .selectFrom('turns')
            .select(db.fn.countAll<number>().as('count'))
            .whereRef('conversation_id', '=', 'last.conversation_id')
            .as('question_count'),
        )
        .where('project_id', '=', project_id)
        .where('conversation_id', '<>', '')
        .where('seq', '<', before(cursor))
        .where('seq', '=', (turn) =>
          turn
            .selectFrom('turns')
            .select((own) => own.fn.max('turns.seq').as('seq'))
            .whereRef('conversation_id', '=', 'last.conversation_id'),
        )
        .orderBy('seq', 'desc')
        .limit(limit + 1)
        .execute();
      return toPage(rows, limit, ({ seq: _seq, ...row }) => ({ ...row, question_count: Number(row.question_count) }));
    },
    async amendTurn(projectId, id, { found, cited_note_ids }) {
      const turns = db.selectFrom('turns').where('project_id', '=', projectId).where('conversation_id', '=', id);
      const last = await turns.select('seq').orderBy('seq', 'desc').limit(1).executeTakeFirst();
      if (!last) return;
      await db
        .updateTable('turns')
        .set({ found: Number(found) })
        .where('seq', '=', last.seq)
        .execute();
      await db.deleteFrom('citations').where('turn_seq', '=', last.seq).execute();
      await insertCitations(db, last.seq, cited_note_ids);
    },
    async resetConversation(projectId, id) {
      await turnsOf(projectId, id).set({ topic: '' }).execute();
    },
    async closeConversation(projectId, id) {
      await turnsOf(projectId, id).set({ conversation_id: '' }).execute();
    },
  };
}
