import { type Insertable, type Selectable, sql } from 'kysely';
import { isPersonalProject } from '../memory/notes/personal-project';
import type { NoteRecord, NoteRecords } from '../memory/ports/store';
import { standingOf } from '../protocol/notes/in-force';
import type { Note } from '../protocol/notes/note';
import { dropRemarksOn } from './checkpoints';
import { dropAnswersNaming } from './cross-answers';
import type { Dialect } from './dialect';
import { unindexNotes } from './index-writer';
import { dropJobsNaming } from './jobs';
import { state, successor } from './note-state';
import { before, inChunks, newestFirst, readInChunks, toPage } from './rows';
import type { Database, Tables } from './schema';
import { dropEntriesQuoting } from './shelves';
import { outlinesOf } from './standings';

const columns = [
  'seq',
  'id',
  'project_id',
  'kind',
  'title',
  'category',
  'origin',
  'date',
  'anchors',
  'revision',
  'updated_at',
] as const;
const revisionColumns = ['revision', 'title', 'category', 'updated_at', 'content'] as const;

type Row = Selectable<Tables['notes']> &
  Pick<Note, 'superseded_by' | 'state'> & { pinned: number | null; expires: string | null; branch: string | null };

function fromRow({ seq: _seq, pinned, expires, branch, ...row }: Row): Note {
  const standing = standingOf({
    pinned: Boolean(pinned),
    personal: isPersonalProject(row.project_id),
    expires: expires ?? undefined,
    branch: JSON.parse(branch ?? 'null')?.name,
  });
  return { ...row, ...standing, anchors: JSON.parse(row.anchors) };
}

const ofStanding = <Value>(column: keyof Tables['standings']) =>
  sql<Value | null>`(select ${sql.ref(column)} from standings where note_id = notes.id)`;

function toRow(note: NoteRecord): Insertable<Tables['notes']> {
  const { id, project_id, kind, title, category, origin, date, revision, updated_at, content } = note;
  return {
    id,
    project_id,
    kind,
    title,
    category,
    origin,
    date,
    revision,
    updated_at,
    content,
    anchors: JSON.stringify(note.anchors),
  };
}

export function noteRecords(db: Database, { postings }: Dialect): NoteRecords {
  const withoutContent = () =>
    db
      .selectFrom('notes')
      .select([...columns, successor.as('superseded_by'), state.as('state')])
      .select([
        ofStanding<number>('pinned').as('pinned'),
        ofStanding<string>('expires').as('expires'),
        ofStanding<string>('branch').as('branch'),
      ]);
  const whole = (preview?: number) =>
    withoutContent().select(
      (preview === undefined ? sql<string>`content` : sql<string>`substr(content, 1, ${preview})`).as('content'),
    );

  return {
    async get(id) {
      const row = await whole().where('id', '=', id).executeTakeFirst();
      return row && fromRow(row);
    },
    async imported(projectId, origins) {
      // A literal, so that the partial index on origins applies.
      const imported = whole().where('project_id', '=', projectId).where('kind', '=', sql.lit('imported'));
      return (await readInChunks(origins, (chunk) => imported.where('origin', 'in', chunk).execute())).map(fromRow);
    },
    list({ project_id, kind, preview, limit, cursor }) {
      const query = whole(preview).where('project_id', '=', project_id);
      return newestFirst(kind ? query.where('kind', '=', kind) : query, { limit, cursor }, fromRow);
    },
    outlines: (filter) => outlinesOf(db, filter),
    async withIds(ids, preview) {
      const rows = await readInChunks(ids, (chunk) => whole(preview).where('id', 'in', chunk).execute());
      return rows.sort((a, b) => b.seq - a.seq).map(fromRow);
    },
    async move(id, project_id) {
      const note = await db.selectFrom('notes').select(['seq', 'project_id']).where('id', '=', id).executeTakeFirst();
      if (note) await unindexNotes(db, postings, note.project_id, [note.seq]);
      await db.updateTable('notes').set({ project_id }).where('id', '=', id).execute();
      await db.updateTable('snapshots').set({ project_id }).where('note_id', '=', id).execute();
      await db.deleteFrom('alerts').where('note_id', '=', id).execute();
    },
    async insert(notes) {
      for (const chunk of inChunks(notes)) await db.insertInto('notes').values(chunk.map(toRow)).execute();
    },
    async update(note) {
      const { id, ...row } = toRow(note);
      const stored = db
        .selectFrom('notes')
        .select(['id', ...revisionColumns])
        .where('id', '=', id);
      await db
        .insertInto('revisions')
        .columns(['note_id', ...revisionColumns])
        .expression(stored)
        .execute();
      await db.updateTable('notes').set(row).where('id', '=', id).execute();
    },
    async revisions(id, { limit, cursor }) {
      const rows = await db
        .selectFrom('revisions')
        .select([...revisionColumns, 'revision as seq'])
        .where('note_id', '=', id)
        .where('revision', '<', before(cursor))
        .orderBy('revision', 'desc')
        .limit(limit + 1)
        .execute();
      return toPage(rows, limit, ({ seq: _seq, ...revision }) => revision);
    },
    async supersede(oldId, newId) {
      await db
        .insertInto('supersessions')
        .values({ old_id: oldId, new_id: newId, claimed: 0 })
        .onConflict((on) => on.doNothing())
        .execute();
    },
    async supersededOnlyBy(id) {
      // A successor of this note takes over its links, as `remove` arranges.
      const { rows } = await sql<{ old_id: string }>`
        select old_id from supersessions link where new_id = ${id}
        and not exists (
          select 1 from supersessions other
          where other.old_id in (link.old_id, link.new_id) and other.new_id not in (link.old_id, link.new_id))
        and not exists (
          select 1 from claims where note_id = link.old_id and relation = 'superseded_by' and name = '')`.execute(db);
      return rows.map(({ old_id }) => old_id);
    },
    async markCopy(id, copyId) {
      await db.insertInto('copies').values({ note_id: id, copy_id: copyId }).execute();
    },
    copiesOf: async (id) =>
      (await db.selectFrom('copies').select('copy_id').where('note_id', '=', id).orderBy('copy_id').execute()).map(
        ({ copy_id }) => copy_id,
      ),
    async eraseTraces(id) {
      const checkpoints = db.selectFrom('checkpoints').select('id').where('note_id', '=', id);
      await db
        .updateTable('activity')
        .set({ message: 'A note that was forgotten.' })
        .where((event) => event.or([event('note_id', '=', id), event('checkpoint_id', 'in', checkpoints)]))
        .execute();
      const citing = db
        .selectFrom('citations')
        .innerJoin('turns', 'seq', 'turn_seq')
        .select('session_id')
        .where('note_id', '=', id);
      await db.updateTable('sessions').set({ bootstrap_answer: null }).where('id', 'in', citing).execute();
    },
    async remove(id) {
      await dropRemarksOn(db, id);
      await dropAnswersNaming(db, id);
      await dropJobsNaming(db, id);
      await dropEntriesQuoting(db, id);
      // Taking a link out of a chain must not make its oldest note current again.
      const bridges = db
        .selectFrom('supersessions as into')
        .innerJoin('supersessions as onward', 'onward.old_id', 'into.new_id')
        .select(['into.old_id', 'onward.new_id', 'into.claimed'])
        .where('into.new_id', '=', id)
        .whereRef('into.old_id', '<>', 'onward.new_id');
      await db
        .insertInto('supersessions')
        .columns(['old_id', 'new_id', 'claimed'])
        .expression(bridges)
        .onConflict((on) => on.doNothing())
        .execute();
      const removed = await db
        .deleteFrom('notes')
        .where('id', '=', id)
        .returning(['seq', 'project_id'])
        .executeTakeFirst();
      if (removed) await unindexNotes(db, postings, removed.project_id, [removed.seq]);
    },
  };
}
