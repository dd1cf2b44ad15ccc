import type { Selectable } from 'kysely';
import type { Journal } from '../memory/ports/store';
import type { Activity, Session } from '../protocol/projects/activity';
import { conversationRecords, insertCitations } from './conversations';
import { newestFirst } from './rows';
import type { Database, Tables } from './schema';

const toActivity = ({ seq, ...event }: Selectable<Tables['activity']>): Activity => ({ id: String(seq), ...event });
const toSession = ({ seq: _seq, ...session }: Selectable<Tables['sessions']>): Session => session;

export function journal(db: Database): Journal {
  const events = () => db.selectFrom('activity').selectAll();
  const sessions = () => db.selectFrom('sessions').selectAll();

  return {
    ...conversationRecords(db),
    append: async (event) =>
      toActivity(await db.insertInto('activity').values(event).returningAll().executeTakeFirstOrThrow()),
    activity: ({ project_id, ...paging }) =>
      newestFirst(project_id ? events().where('project_id', '=', project_id) : events(), paging, toActivity),
    activityAfter: async (id, limit) =>
      (await events().where('seq', '>', Number(id)).orderBy('seq').limit(limit).execute()).map(toActivity),
    activityInSession: async (id) =>
      (await events().where('session_id', '=', id).orderBy('seq').execute()).map(toActivity),

    async session(id) {
      const row = await sessions().where('id', '=', id).executeTakeFirst();
      return row && toSession(row);
    },
    sessions: ({ project_id, ...paging }) =>
      newestFirst(project_id ? sessions().where('project_id', '=', project_id) : sessions(), paging, toSession),
    async latestSession(projectId, agentId) {
      const ofAgent = sessions()
        .where('project_id', '=', projectId)
        .where('agent_id', agentId === null ? 'is' : '=', agentId);
      const row = await ofAgent.orderBy('seq', 'desc').limit(1).executeTakeFirst();
      return row && toSession(row);
    },
    async insertSession(session) {
      await db.insertInto('sessions').values(session).execute();
    },
    async updateSession({ id, ...session }) {
      await db.updateTable('sessions').set(session).where('id', '=', id).execute();
    },

    async lastTurn(conversationId) {
      const turns = db.selectFrom('turns').selectAll().where('conversation_id', '=', conversationId);
      const row = await turns.orderBy('seq', 'desc').limit(1).executeTakeFirst();
      if (!row) return undefined;
      const { seq: _seq, ...turn } = row;
      return { ...turn, found: turn.found === 1 };
    },
    async insertTurn({ cited_note_ids: cited, ...turn }) {
      const { seq } = await db
        .insertInto('turns')
        .values({ ...turn, found: Number(turn.found) })
        .returning('seq')
        .executeTakeFirstOrThrow();
      await insertCitations(db, seq, cited);
    },
  };
}
