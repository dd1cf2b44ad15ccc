import { personalProjectId } from '../memory/notes/personal-project';
import type { Note } from '../protocol/notes/note';
import { adoptApproved, adoptFiles, proposeNewFiles } from './new-files';
import { dropNote, syncNote } from './note-files';
import { everyItem, type Pass } from './pass';
import { dropPagesBut, pagesOfDays, pagesOfRecords, writePages } from './record-files';
import { projectPage } from './records';
import { markLastEvent, noticeRollback } from './rollback';

/** Every note without its text, each with a place in the vault. */
async function placeNotes(pass: Pass): Promise<Note[]> {
  const { memory, ledger } = pass;
  const notes: Note[] = [];
  const personal = await memory.store.projects.get(personalProjectId(memory.actor));
  for (const project of (await memory.store.projects.listed()).concat(personal ?? [])) {
    const project_id = project.id;
    pass.projects.set(project_id, project);
    pass.place(ledger.pages, project_id, 'projects', project.title);
    for await (const note of everyItem((paging) => memory.store.notes.list({ project_id, preview: 0, ...paging }))) {
      notes.push(note);
      await pass.folder.yieldToRequests();
    }
  }
  // The oldest gets the plain name.
  for (const { id, kind, project_id, title } of notes.reverse()) {
    pass.titles.set(id, title);
    pass.place(
      ledger.notes,
      id,
      `${kind === 'checkpoint' ? 'checkpoints' : 'projects'}/${pass.folderOf(project_id)}`,
      title,
    );
  }
  return notes;
}

export async function sync(pass: Pass, isFirst: boolean): Promise<void> {
  const { ledger } = pass;
  await noticeRollback(pass);
  await adoptFiles(pass);
  await adoptApproved(pass);
  const notes = await placeNotes(pass);
  const noteIds = new Map([...pass.projects.keys()].map((id): [string, string[]] => [id, []]));
  for (const note of notes) {
    const tracked = ledger.notes.get(note.id);
    if (tracked) await pass.onFile(tracked.path, () => syncNote(pass, note, tracked));
    noteIds.get(note.project_id)?.push(note.id);
  }
  for (const [id, tracked] of ledger.notes)
    if (!pass.titles.has(id)) await pass.onFile(tracked.path, () => dropNote(pass, id, tracked));
  await proposeNewFiles(pass, isFirst);

  const projects = [...noteIds].map(([id, own]) => projectPage(pass, id, own));
  const pages = [...projects, ...(await pagesOfRecords(pass)), ...(await pagesOfDays(pass))];
  await writePages(pass, pages);
  await dropPagesBut(pass, new Set(pages.map(({ id }) => id)));
  await markLastEvent(pass);
}
