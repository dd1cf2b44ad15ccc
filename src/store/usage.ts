import { sql } from 'kysely';
import type { UsageRecords } from '../memory/ports/health-records';
import { state } from './note-state';
import type { Database } from './schema';

/** So many of the latest questions are searched for unanswered ones. */
const turnsSearched = 2_000;

export function usageRecords(db: Database): UsageRecords {
  const count = db.fn.countAll<number>().as('count');
  const notesOf = (projectId: string) => db.selectFrom('notes').where('notes.project_id', '=', projectId);
  const citationsOfNote = db
    .selectFrom('citations')
    .select('note_id')
    .where('note_id', '=', sql.ref<string>('notes.id'));

  return {
    async inSession(sessionId) {
      const turns = db.selectFrom('turns').where('session_id', '=', sessionId);
      const cited = await turns
        .innerJoin('citations', 'turn_seq', 'turns.seq')
        .innerJoin('notes', 'notes.id', 'note_id')
        .select(['turn_seq', 'note_id', 'title'])
        .orderBy('note_id')
        .execute();
      return (await turns.select(['seq', 'question', 'found', 'created_at']).orderBy('seq').execute()).map(
        ({ seq, question, found, created_at }) => ({
          question,
          found: found === 1,
          cited: cited.filter(({ turn_seq }) => turn_seq === seq).map(({ note_id, title }) => ({ note_id, title })),
          created_at,
        }),
      );
    },
    daily: (projectId, since) =>
      db
        .selectFrom('activity')
        .select([sql<string>`substr(created_at, 1, 10)`.as('day'), 'type', count])
        .where('project_id', '=', projectId)
        .where('created_at', '>=', since)
        .groupBy(['day', 'type'])
        .orderBy('day')
        .orderBy('type')
        .execute(),
    mostCited: (projectId, limit) =>
      notesOf(projectId)
        .innerJoin('citations', 'note_id', 'notes.id')
        .select(['note_id', 'title', 'origin', count])
        .groupBy(['note_id', 'title', 'origin'])
        .orderBy('count', 'desc')
        .orderBy('note_id')
        .limit(limit)
        .execute(),
    async neverCited(projectId, limit) {
      const never = notesOf(projectId).where(({ not, exists }) => not(exists(citationsOfNote)));
      return {
        never_cited: await never
          .select(['id as note_id', 'title', 'origin', sql.lit(0).as('count')])
          .orderBy('seq')
          .limit(limit)
          .execute(),
        never_cited_count: (await never.select(count).executeTakeFirstOrThrow()).count,
      };
    },
    async unanswered(projectId, limit) {
      const turns = await db
        .selectFrom('turns')
        .select(['question', 'found', 'created_at'])
        .where('project_id', '=', projectId)
        .where('question', '<>', '')
        .orderBy('created_at', 'desc')
        .orderBy('seq', 'desc')
        .limit(turnsSearched)
        .execute();
      const latest = new Map<string, { question: string; asked_at: string; count: number; found: number }>();
      for (const { question, found, created_at } of turns) {
        const key = question
          .toLowerCase()
          .replace(/[\s?]+/g, ' ')
          .trim();
        const known = latest.get(key) ?? { question, asked_at: created_at, count: 0, found };
        latest.set(key, { ...known, count: known.count + 1 });
      }
      return [...latest.values()].filter(({ found }) => !found).slice(0, limit);
    },
    unusedSince: (projectId, since) =>
      notesOf(projectId)
        .select(['id', 'title', 'updated_at'])
        .where('kind', '=', 'checkpoint')
        .where('updated_at', '<', since)
        .where(state, '=', 'current')
        .where(({ not, exists }) =>
          not(exists(citationsOfNote.innerJoin('turns', 'turns.seq', 'turn_seq').where('created_at', '>=', since))),
        )
        .where(({ not, exists, selectFrom }) =>
          not(
            exists(
              selectFrom('activity')
                .select('seq')
                .whereRef('note_id', '=', 'notes.id')
                .where('type', '=', 'note.confirmed')
                .where('created_at', '>=', since),
            ),
          ),
        )
        .orderBy('updated_at')
        .orderBy('seq')
        .execute(),
  };
}
