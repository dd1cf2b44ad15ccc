import { window } from 'vscode';
import type { StaleNote } from '../../protocol/notes/anchor';
import { formatFileReference } from '../../protocol/notes/file-reference';
import type { StaleNotes } from '../anchors/stale-notes';
import { closeTabs, saveEdits } from '../documents/tabs';
import type { Drafts } from '../drafts/drafts';
import { quoted } from '../labels';
import { forgetWarning } from '../notes/forget-warning';
import type { WindowProjects } from '../projects/window-projects';
import type { ReviewCursor } from './review-cursor';

/** What a person does with a note whose code has changed. */
export class StaleDecisions {
  constructor(
    private readonly projects: WindowProjects,
    private readonly stale: StaleNotes,
    private readonly cursor: ReviewCursor,
    private readonly drafts: Drafts,
  ) {}

  confirm(stale: StaleNote): Promise<void> {
    const { id, project_id } = stale.note;
    return this.settle(stale, 'Confirmed', async () => {
      // Saving, unlike sending the text along, refuses to overwrite a change that was made elsewhere.
      await saveEdits('note', id);
      await this.projects.clientFor(project_id).call('confirmNote', { id });
    });
  }

  supersede({ note, changes }: StaleNote): Promise<void> {
    return this.drafts.startSuccessor(
      note,
      changes.filter(({ status }) => status === 'changed').map(formatFileReference),
    );
  }

  async retire(stale: StaleNote): Promise<void> {
    const { id, project_id, title } = stale.note;
    const client = this.projects.clientFor(project_id);
    const detail = await forgetWarning(client, id, 'The note is forgotten, with its revisions. This cannot be undone.');
    if (!(await window.showWarningMessage(`Retire ${quoted(title)}?`, { modal: true, detail }, 'Retire'))) return;
    await this.settle(stale, 'Retired', () => client.call('forgetNote', { id }));
  }

  private settle(stale: StaleNote, outcome: string, send: () => Promise<unknown>): Promise<void> {
    return this.cursor.passing(stale, async () => {
      await send();
      window.setStatusBarMessage(`${outcome} ${quoted(stale.note.title)}`, 4_000);
      await closeTabs('note', stale.note.id);
      await closeTabs('change', stale.note.id);
      await this.stale.refresh();
    });
  }
}
