import { HoldoverError } from '../../protocol/api/errors';
import type { Page } from '../../protocol/api/fields';
import type { ForgetEffects } from '../../protocol/notes/forgetting';
import type { NewNote, Note, NoteEdit, Revision } from '../../protocol/notes/note';
import { record } from '../activity/activity';
import { markStale } from '../anchors/staleness';
import type { Memory, NoteHook } from '../memory';
import type { NoteRecord, NoteRecords, Records } from '../ports/store';
import { mayWriteDirectly, projectForWrite, requireProject } from '../projects/projects';
import { newId } from '../values/ids';
import type { Paging } from '../values/paging';
import type { Role } from '../values/role';
import { indexNotes } from './indexing';
import { isPersonalProject } from './personal-project';

export type NoteDraft = Omit<NoteRecord, 'id' | 'project_id' | 'revision' | 'updated_at'>;
export type NoteChanges = Partial<Pick<NoteRecord, 'title' | 'content' | 'category' | 'origin' | 'date'>>;

export async function requireNote(records: Records, id: string): Promise<Note> {
  const note = await records.notes.get(id);
  if (note) return note;
  throw new HoldoverError('not_found', `There is no note ${id}.`, 'Search for it to get its id.');
}

/** The caller's personal notes count as every project's. */
export async function requireNoteIn(records: Records, projectId: string, id: string): Promise<Note> {
  const note = await requireNote(records, id);
  if (note.project_id === projectId || note.personal) return note;
  throw new HoldoverError('invalid_input', `Note ${id} belongs to another project.`);
}

export async function readNote(memory: Memory, id: string): Promise<Note> {
  const note = await requireNote(memory.store, id);
  await markStale(memory, note.project_id, [note]);
  return note;
}

const notesChanged: NoteHook = async (memory, ...change) => {
  for (const hook of memory.noteHooks) await hook(memory, ...change);
};

/** Stores and indexes new notes. Every way of adding a note ends here. */
export async function addNotes(memory: Memory, tx: Records, projectId: string, drafts: NoteDraft[]): Promise<string[]> {
  const updated_at = memory.now();
  const notes = drafts.map((draft) => ({ ...draft, id: newId('n'), project_id: projectId, revision: 1, updated_at }));
  await tx.notes.insert(notes);
  await indexNotes(tx, projectId, notes);
  await notesChanged(memory, tx, projectId, notes);
  return notes.map(({ id }) => id);
}

/** Writes a note's next revision. Every way of changing a note ends here. */
export async function reviseNote(memory: Memory, tx: Records, note: Note, changes: NoteChanges): Promise<Note> {
  const revised = { ...note, ...changes, revision: note.revision + 1, updated_at: memory.now() };
  await tx.notes.update(revised);
  await indexNotes(tx, note.project_id, [revised]);
  await notesChanged(memory, tx, note.project_id, [revised]);
  return revised;
}

export async function moveNote(memory: Memory, tx: Records, note: Note, project_id: string): Promise<void> {
  const moved = { ...note, project_id };
  await tx.notes.move(note.id, project_id);
  await indexNotes(tx, project_id, [moved]);
  await notesChanged(memory, tx, note.project_id, [note]);
  await notesChanged(memory, tx, project_id, [moved]);
}

async function requireDirectWrite(memory: Memory, tx: Records, projectId: string, role: Role): Promise<void> {
  if (mayWriteDirectly(await projectForWrite(memory, tx, projectId), role)) return;
  throw new HoldoverError('forbidden', 'An agent may not write notes directly.', 'Propose a checkpoint for review.');
}

/** Others read the log, so it gets no word of a personal note. */
export function recordNote(
  memory: Memory,
  tx: Records,
  type: string,
  { id, project_id, title }: Note,
): Promise<unknown> {
  const message = isPersonalProject(project_id) ? 'A personal note' : title;
  return record(memory, tx, { project_id, type, message, note_id: id });
}

export function writeNote(memory: Memory, input: NewNote, role: Role): Promise<Note> {
  return memory.store.transaction(async (tx) => {
    await requireDirectWrite(memory, tx, input.project_id, role);
    const [id = ''] = await addNotes(memory, tx, input.project_id, [
      {
        kind: 'direct',
        title: input.title,
        content: input.content,
        category: input.category ?? 'note',
        origin: input.origin ?? null,
        date: input.date ?? memory.now(),
        anchors: [],
      },
    ]);
    const note = await requireNote(tx, id);
    await recordNote(memory, tx, 'note.created', note);
    return note;
  });
}

export function editNote(memory: Memory, { id, revision, ...changes }: NoteEdit, role: Role): Promise<Note> {
  return memory.store.transaction(async (tx) => {
    const note = await requireNote(tx, id);
    await requireDirectWrite(memory, tx, note.project_id, role);
    if (role === 'agent' && (note.pinned || note.personal)) {
      const message = `Only a reviewer may change a ${note.pinned ? 'pinned' : 'personal'} note.`;
      throw new HoldoverError('forbidden', message, 'Propose a checkpoint that supersedes it.');
    }
    if (Object.entries(changes).every(([field, value]) => note[field as keyof NoteChanges] === value)) return note;
    if (revision !== undefined && revision !== note.revision) {
      throw new HoldoverError('conflict', `"${note.title}" has changed since revision ${revision}.`, 'Read it again.');
    }
    if (note.kind === 'imported' && changes.origin !== undefined && changes.origin !== note.origin) {
      throw new HoldoverError('invalid_input', 'An imported note keeps its origin.', 'Import the other file.');
    }
    const revised = await reviseNote(memory, tx, note, changes);
    await recordNote(memory, tx, 'note.updated', revised);
    return revised;
  });
}

/** Removes a note, and the copies of it that other projects were given and have not changed. */
export async function removeNote(memory: Memory, tx: Records, note: Note, alsoErase = false): Promise<void> {
  for (const id of await tx.notes.copiesOf(note.id)) {
    const copy = await requireNote(tx, id);
    if (copy.revision > 1) continue;
    await removeNote(memory, tx, copy, alsoErase);
    await recordForgotten(memory, tx, copy);
  }
  if (alsoErase) await tx.notes.eraseTraces(note.id);
  await tx.notes.remove(note.id);
  await notesChanged(memory, tx, note.project_id, [note]);
}

function recordForgotten(memory: Memory, tx: Records, { id, project_id }: Note): Promise<unknown> {
  return record(memory, tx, { project_id, type: 'note.forgotten', message: 'A note was forgotten.', note_id: id });
}

export async function previewForget(records: Records, id: string): Promise<ForgetEffects> {
  await requireNote(records, id);
  const notes = await records.notes.withIds(await records.notes.supersededOnlyBy(id), 0);
  return { current_again: notes.map((note) => ({ id: note.id, title: note.title })) };
}

/** Leaves none of the note's words in the database, not even in its free pages. */
export async function forgetNote(memory: Memory, id: string): Promise<ForgetEffects> {
  const effects = await memory.store.transaction(async (tx) => {
    const note = await requireNote(tx, id);
    const preview = await previewForget(tx, id);
    await removeNote(memory, tx, note, true);
    await recordForgotten(memory, tx, note);
    return preview;
  });
  await memory.store.scrub();
  return effects;
}

/** The project's own, without anyone's personal notes. */
export async function listNotes(memory: Memory, query: Parameters<NoteRecords['list']>[0]): Promise<Page<Note>> {
  await requireProject(memory.store, query.project_id);
  const page = await memory.store.notes.list(query);
  await markStale(memory, query.project_id, page.items);
  return page;
}

/** Every revision, newest first, starting with the present one. */
export async function listRevisions({ store }: Memory, id: string, paging: Paging): Promise<Page<Revision>> {
  const note = await requireNote(store, id);
  const earlier = await store.notes.revisions(id, paging);
  if (paging.cursor) return earlier;
  const items = [note, ...earlier.items].slice(0, paging.limit);
  const last = items.at(-1)?.revision ?? 1;
  return { items, next_cursor: last > 1 ? String(last) : null };
}
