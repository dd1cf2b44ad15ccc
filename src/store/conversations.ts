import type { ConversationRecords } from '../memory/ports/store';
import { before, toPage } from './rows';
import type { Database } from './schema';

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
    async resetConversation(projectId, id) {
      await turnsOf(projectId, id).set({ topic: '' }).execute();
    },
    async closeConversation(projectId, id) {
      await turnsOf(projectId, id).set({ conversation_id: '' }).execute();
    },
  };
}
