import { posix } from 'node:path';
import { record } from '../memory/activity/activity';
import { editNote, requireNote } from '../memory/notes/notes';
import { HoldoverError } from '../protocol/api/errors';
import { type Note, noteEdit } from '../protocol/notes/note';
import type { VaultChoice } from '../protocol/storage/vault';
import type { ReadPage } from './folder';
import type { Tracked } from './ledger';
import { admitted, fieldsOf, hashOfText, type NoteText, textIn } from './note-text';
import { hashOf, tidied } from './page';
import { everyItem, type Pass } from './pass';

const editLimits = noteEdit.pick({ title: true, category: true, content: true });

async function revise(pass: Pass, note: Note, edited: NoteText): Promise<Note> {
  const { text } = await admitted(pass.memory, edited, editLimits);
  const content = tidied(note.content) === text.content ? note.content : text.content;
  const revised = await editNote(pass.memory, { ...text, content, id: note.id, revision: note.revision }, 'reviewer');
  if (revised.revision > note.revision) pass.status.revised++;
  pass.titles.set(note.id, revised.title);
  return revised;
}

/** For a file that this machine has not seen before: is it one of the note's earlier revisions? */
async function isBehind({ memory }: Pass, id: string, hash: string): Promise<boolean> {
  for await (const revision of everyItem((paging) => memory.store.notes.revisions(id, paging)))
    if (hashOfText(revision) === hash) return true;
  return false;
}

/** Makes the file show the note. A file that the user has just saved is left alone if it says the same. */
function settle(pass: Pass, note: Note, tracked: Tracked, page: ReadPage | undefined): void {
  const fields = fieldsOf(pass, note);
  const agreed = hashOfText(note);
  const hasText = page && hashOfText(textIn(page, note)) === agreed;
  const present = page?.matter.toJS() ?? {};
  const hasFields = hashOf(Object.keys(fields).map((name) => present[name])) === hashOf(Object.values(fields));
  const stamp =
    hasText && hasFields
      ? pass.files.get(tracked.path)
      : pass.write(tracked.path, fields, hasText ? page.body : note.content, page);
  pass.remove(tracked.rival);
  Object.assign(tracked, { stamp, agreed, shown: hashOf(fields), revision: note.revision, rival: undefined });
}

async function keepBoth(pass: Pass, note: Note, tracked: Tracked): Promise<void> {
  const isNews = !tracked.rival;
  tracked.rival ??= pass.names.claim(posix.dirname(tracked.path), note.title, ' (conflict)');
  const { rival, path } = tracked;
  const fields = { conflict_with: pass.link(note.id), title: note.title, category: note.category };
  pass.write(rival, fields, note.content, pass.files.has(rival) ? pass.folder.read(rival) : undefined);
  pass.status.conflicts.push({ note_id: note.id, title: note.title, path, memory_path: rival });
  const event = { project_id: note.project_id, type: 'vault.conflict', message: note.title, note_id: note.id };
  if (isNews) await pass.memory.store.transaction((tx) => record(pass.memory, tx, event));
}

/** Brings a note and its file in step, in whichever direction is called for. `listed` is the note without its text. */
export async function syncNote(pass: Pass, listed: Note, tracked: Tracked): Promise<void> {
  const stamp = pass.files.get(tracked.path);
  const isAsLeft = stamp && stamp === tracked.stamp && !tracked.rival;
  if (isAsLeft && listed.revision === tracked.revision && hashOf(fieldsOf(pass, listed)) === tracked.shown) return;
  if (!stamp && tracked.stamp && !pass.isGone(tracked.path)) return;

  const note = await pass.memory.store.notes.get(listed.id);
  if (!note) return;
  if (!stamp) return settle(pass, note, tracked, undefined);
  const page = pass.folder.read(tracked.path);
  const edited = textIn(page, note);
  const inFile = hashOfText(edited);
  const isUnedited = [tracked.agreed, hashOfText(note)].includes(inFile);
  if (isUnedited || (!tracked.agreed && (await isBehind(pass, note.id, inFile))))
    return settle(pass, note, tracked, page);
  if (hashOfText(note) !== tracked.agreed) return keepBoth(pass, note, tracked);
  settle(pass, await revise(pass, note, edited), tracked, page);
}

/** Removes the file of a note that memory no longer has. An edited one stays, and counts as new. */
export function dropNote(pass: Pass, id: string, tracked: Tracked): void {
  const stamp = pass.files.get(tracked.path);
  const isUnedited =
    stamp === tracked.stamp ||
    (stamp && hashOfText(textIn(pass.folder.read(tracked.path), { title: '', category: '' })) === tracked.agreed);
  if (isUnedited) pass.remove(tracked.path);
  pass.remove(tracked.rival);
  pass.ledger.notes.delete(id);
}

/** Ends a conflict. The version that is not chosen becomes the revision before. */
export async function chooseVersion(pass: Pass, { id, keep }: VaultChoice): Promise<void> {
  const tracked = pass.ledger.notes.get(id);
  if (!tracked?.rival || !pass.files.has(tracked.path))
    throw new HoldoverError('not_found', `Note ${id} has no conflict in the vault.`, '`holdover vault` lists them.');
  const note = await requireNote(pass.memory.store, id);
  const page = pass.folder.read(tracked.path);
  const fromVault = await revise(pass, note, textIn(page, note));
  settle(pass, keep === 'vault' ? fromVault : await revise(pass, fromVault, note), tracked, page);
}
