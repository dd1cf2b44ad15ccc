import { type Selectable, sql } from 'kysely';
import type { NoteFilter, NoteOutline, StandingRecord, StandingRecords } from '../memory/ports/standing-records';
import { state } from './note-state';
import { readInChunks } from './rows';
import type { Database, Tables } from './schema';

function fromRow({ pinned, branch, ...row }: Selectable<Tables['standings']>): StandingRecord {
  return { ...row, pinned: Boolean(pinned), branch: JSON.parse(branch) };
}

export function standingRecords(db: Database): StandingRecords {
  const all = () => db.selectFrom('standings').selectAll();
  return {
    of: async (ids) => (await readInChunks(ids, (chunk) => all().where('note_id', 'in', chunk).execute())).map(fromRow),
    // A blank row stays, so that restoring an older export does not pin the note again.
    async set({ note_id, project_id, pinned, expires, branch }) {
      const row = { project_id, pinned: Number(pinned), expires, branch: JSON.stringify(branch) };
      await db
        .insertInto('standings')
        .values({ note_id, ...row })
        .onConflict((on) => on.column('note_id').doUpdateSet(row))
        .execute();
    },
    async branches(projectId) {
      const marks = db.selectFrom('standings').select('branch').distinct().where('project_id', '=', projectId);
      return (await marks.where('branch', '<>', 'null').execute()).map(({ branch }) => JSON.parse(branch));
    },
  };
}

const isReplacedOnBranch = sql<boolean>`exists (
  select 1 from supersessions join standings on note_id = new_id where old_id = notes.id and branch <> 'null')`;

export async function outlinesOf(db: Database, filter: NoteFilter): Promise<NoteOutline[]> {
  const { project_id, holding_in, kinds, categories, since, before, pinned, holding_on, below, limit } = filter;
  const standings = db.selectFrom('standings').select('note_id');
  let query = db.selectFrom('notes').select(['seq', 'id', 'origin', 'anchors', 'date']);

  // With the project in an expression, the search starts from the few notes that are pinned or named.
  query = query.where(pinned || filter.numbers ? sql`project_id || ''` : sql`project_id`, '=', project_id);
  if (pinned !== undefined) query = query.where('id', pinned ? 'in' : 'not in', standings.where('pinned', '=', 1));
  if (holding_in) {
    const closed = db.selectFrom('projects').select('id').where('private', '=', 1).where('id', '<>', holding_in);
    query = query.where('id', 'not in', standings.where('project_id', 'in', closed));
  }
  if (kinds) query = query.where('kind', 'in', kinds);
  if (categories) query = query.where(db.fn<string>('lower', ['category']), 'in', categories);
  if (since) query = query.where('date', '>=', since);
  if (before) query = query.where('date', '<', before);
  if (below) query = query.where('seq', '<', below);
  if (filter.placed) query = query.where((is) => is.or([is('anchors', '<>', '[]'), is('origin', 'is not', null)]));
  // Last, since it costs the most for each row.
  if (holding_on) {
    query = query
      .where('id', 'not in', standings.where('expires', '<', holding_on))
      .where((is) => is.or([is(state, '<>', 'superseded'), isReplacedOnBranch]));
  }
  if (filter.by_date) query = query.orderBy('date', 'desc');
  if (limit) query = query.limit(limit);

  const ordered = query.orderBy('seq', 'desc');
  const rows = await (filter.numbers
    ? readInChunks(
        filter.numbers.toSorted((a, b) => b - a),
        (chunk) => ordered.where('seq', 'in', chunk).execute(),
      )
    : ordered.execute());
  return rows.map(({ seq, id, origin, anchors, date }) => ({
    number: seq,
    id,
    origin,
    date,
    anchors: JSON.parse(anchors),
  }));
}
