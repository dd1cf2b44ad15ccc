import { sql } from 'kysely';
import type { Claim } from '../memory/notes/succession';
import { inChunks } from './rows';
import type { Database } from './schema';

/** Replaces the claims of these notes, and the links that documents' claims made to or from them. */
export async function writeClaims(
  db: Database,
  projectId: string,
  notes: { noteId: string; claims: Claim[] }[],
): Promise<void> {
  for (const chunk of inChunks(notes)) {
    const ids = chunk.map(({ noteId }) => noteId);
    await db.deleteFrom('claims').where('note_id', 'in', ids).execute();
    await db
      .deleteFrom('supersessions')
      .where((link) => link.or([link('old_id', 'in', ids), link('new_id', 'in', ids)]))
      .where('claimed', '=', 1)
      .execute();

    const rows = chunk.flatMap(({ noteId, claims }) =>
      claims.map(({ relation, name }) => ({ relation, name, note_id: noteId, project_id: projectId })),
    );
    for (const some of inChunks(rows)) await db.insertInto('claims').values(some).execute();
    if (rows.length === 0) continue;

    const isSuccessor = sql`(mine.relation = 'supersedes' or theirs.relation = 'superseded_by')`;
    await sql`
      insert into supersessions (old_id, new_id, claimed)
      select distinct
        case when ${isSuccessor} then theirs.note_id else mine.note_id end,
        case when ${isSuccessor} then mine.note_id else theirs.note_id end,
        1
      from claims mine cross join claims theirs
      where mine.note_id in (${sql.join(ids)}) and theirs.project_id = mine.project_id and theirs.name = mine.name
        and theirs.note_id <> mine.note_id and (mine.relation = 'is') <> (theirs.relation = 'is')
      on conflict do nothing`.execute(db);
  }
}
