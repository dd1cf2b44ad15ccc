import { HoldoverError } from '../../protocol/api/errors';
import type { Note } from '../../protocol/notes/note';
import { record } from '../activity/activity';
import { recipientsOf } from '../cross-project/reach';
import type { Memory } from '../memory';
import { addNotes, type NoteDraft, removeNote, requireNote, requireNoteIn, reviseNote } from '../notes/notes';
import { changeStanding } from '../notes/standing';
import type { Snapshot } from '../ports/anchor-records';
import type { CheckpointRecord } from '../ports/checkpoint-records';
import type { Records } from '../ports/store';
import { requireStandingOf } from './proposed-standing';

type Written = Pick<CheckpointRecord, 'note_id' | 'note_revision'>;

const writtenAs = ({ id, revision }: Pick<Note, 'id' | 'revision'>): Written => ({
  note_id: id,
  note_revision: revision,
});

async function snapshotsOf(tx: Records, note: Note): Promise<Snapshot[]> {
  return (await tx.anchors.snapshots(note.project_id, [note.id])).get(note.id) ?? [];
}

/** Other projects get the text alone, since the code that it is anchored to is not theirs. */
async function share(
  memory: Memory,
  tx: Records,
  checkpoint: CheckpointRecord,
  noteId: string,
  draft: NoteDraft,
): Promise<void> {
  for (const project_id of await recipientsOf(tx, checkpoint)) {
    const [copyId = ''] = await addNotes(memory, tx, project_id, [draft]);
    await tx.notes.markCopy(noteId, copyId);
    await changeStanding(memory, tx, await requireNote(tx, copyId), { expires: checkpoint.payload.expires });
    await record(memory, tx, { project_id, type: 'note.created', message: draft.title, note_id: copyId });
  }
}

/** Adds the checkpoint's text and anchors to a note that is there already. */
export async function mergeInto(
  memory: Memory,
  tx: Records,
  { project_id, payload, snapshots }: CheckpointRecord,
  noteId: string,
): Promise<Written> {
  const note = await requireNoteIn(tx, project_id, noteId);
  if (note.kind === 'imported') {
    throw new HoldoverError(
      'invalid_input',
      `"${note.title}" follows its file, so text cannot be merged into it.`,
      'Edit the file, or approve this by itself.',
    );
  }
  if (note.superseded_by) {
    const hint = `Merge it into note ${note.superseded_by}, or approve it by itself.`;
    throw new HoldoverError('conflict', `"${note.title}" is superseded, so text merged into it would be too.`, hint);
  }
  requireStandingOf(note, payload);
  const content = note.content.includes(payload.content.trim())
    ? note.content
    : `${note.content.trimEnd()}\n\n${payload.content}`;
  const revised = await reviseNote(memory, tx, note, { content });
  await tx.anchors.setSnapshots(note.project_id, noteId, [...(await snapshotsOf(tx, note)), ...snapshots]);
  return writtenAs(revised);
}

/** Makes the checkpoint a note. A file that an agent imported again becomes the next revision of its note. */
export async function writeAsNote(memory: Memory, tx: Records, checkpoint: CheckpointRecord): Promise<Written> {
  const { project_id, payload } = checkpoint;
  const { title, content, category, origin, supersedes } = payload;
  const text = { title, content, category, origin, date: payload.date ?? checkpoint.created_at };
  const [existing] = origin ? await tx.notes.imported(project_id, [origin]) : [];
  if (existing) requireStandingOf(existing, payload);
  if (existing) return writtenAs(await reviseNote(memory, tx, existing, text));

  const draft: NoteDraft = { ...text, kind: origin ? 'imported' : 'checkpoint', anchors: [] };
  const [id = ''] = await addNotes(memory, tx, project_id, [draft]);
  await tx.anchors.setSnapshots(project_id, id, checkpoint.snapshots);
  if (supersedes && (await tx.notes.get(supersedes))) {
    await tx.notes.supersede(supersedes, id);
    await tx.alerts.removeFor(supersedes);
  }
  const { pinned, personal, expires, branch_mark: branch } = payload;
  await changeStanding(memory, tx, await requireNote(tx, id), { pinned, personal, expires, branch });
  if (!personal && !branch) await share(memory, tx, checkpoint, id, draft);
  return writtenAs({ id, revision: 1 });
}

/** Takes back what an approval wrote. */
export async function takeBack(
  memory: Memory,
  tx: Records,
  checkpoint: CheckpointRecord,
  noteId: string,
): Promise<void> {
  const note = await requireNote(tx, noteId);
  if (note.revision !== checkpoint.note_revision) {
    const message = `"${note.title}" was changed after it was approved, and undoing would lose that change.`;
    throw new HoldoverError('conflict', message, 'Edit or forget the note instead.');
  }
  const [previous] = (await tx.notes.revisions(noteId, { limit: 1 })).items;
  if (!previous) {
    // Removing a note takes its checkpoints with it, so this one lets go first.
    await tx.checkpoints.update({ ...checkpoint, note_id: null }, checkpoint.status);
    await removeNote(memory, tx, note);
    return;
  }
  await reviseNote(memory, tx, note, { title: previous.title, content: previous.content, category: previous.category });
  const snapshots = await snapshotsOf(tx, note);
  await tx.anchors.setSnapshots(
    note.project_id,
    noteId,
    snapshots.slice(0, Math.max(0, snapshots.length - checkpoint.snapshots.length)),
  );
}
