import { window } from 'vscode';
import { allPages, type Client } from '../../client/client';
import { HoldoverError } from '../../protocol/api/errors';
import { limits } from '../../protocol/api/limits';
import { labelsOf } from '../../protocol/notes/in-force';
import type { Note } from '../../protocol/notes/note';
import { counted, inert } from '../labels';

/** Lets the user tick some of a project's notes. They come without their text. */
export async function pickNotes(
  client: Client,
  project_id: string,
  placeHolder: string,
  ticked: string[] = [],
): Promise<Note[] | undefined> {
  const notes = await allPages((paging) => client.call('listNotes', { project_id, preview: 0, ...paging }));
  if (!notes.length) throw new HoldoverError('not_found', 'This project has no notes yet.', 'Import some documents.');
  const choices = notes
    .map((note) => ({
      note,
      label: inert(note.title),
      description: inert(note.origin ?? note.category),
      picked: ticked.includes(note.id),
    }))
    .sort((a, b) => Number(b.picked) - Number(a.picked));
  const chosen = await window.showQuickPick(choices, { placeHolder, canPickMany: true, matchOnDescription: true });
  if (chosen && chosen.length > limits.page)
    throw new HoldoverError('too_large', `At most ${counted(limits.page, 'note')} can be chosen.`);
  return chosen?.map(({ note }) => note);
}

/** Lets the user choose one of the notes that a command `fits`. It comes without its text. */
export async function pickNote(
  client: Client,
  project_id: string,
  verb: string,
  fits: (note: Note) => boolean | undefined,
): Promise<Note | undefined> {
  const notes = await allPages((paging) => client.call('listNotes', { project_id, preview: 0, ...paging }));
  const choices = notes.filter(fits).map((note) => ({
    note,
    label: inert(note.title),
    description: inert([...labelsOf(note), note.origin ?? note.category].join(' · ')),
  }));
  if (!choices.length) return void window.showInformationMessage(`There is no note to ${verb}.`);
  const placeHolder = `Choose the note to ${verb}`;
  return (await window.showQuickPick(choices, { placeHolder, matchOnDescription: true }))?.note;
}
