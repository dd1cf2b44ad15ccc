import { commands, Uri, ViewColumn, window } from 'vscode';
import type { Client } from '../../client/client';
import type { Handover } from '../../protocol/agents/handover';
import { limits } from '../../protocol/api/limits';
import type { Note } from '../../protocol/notes/note';
import { idOf } from '../documents/addresses';
import { closeTabs, tabUri } from '../documents/tabs';
import { isHandover } from '../handover/handover-item';
import { oneLine, quoted } from '../labels';
import type { SourceOpener } from '../search/source-opener';
import { forgetWarning } from './forget-warning';
import type { NotesView } from './notes-view';

/** A row's button passes its note, a tab its address, a key `focused`, and the palette nothing. */
export type NoteTarget = Note | Uri | 'focused' | undefined;

export class NoteActions {
  /** A key selects its row first, which would open the note over whatever the key opens. */
  private keysUnderWay = 0;

  constructor(
    private readonly client: Client,
    private readonly view: NotesView,
    private readonly opener: SourceOpener,
  ) {}

  async open(note: Note): Promise<void> {
    if (!this.keysUnderWay) await this.opener.openNote(note);
  }

  async openById(id: string): Promise<void> {
    await this.opener.openNote(await this.client.call('readNote', { id }));
  }

  async openBeside(id: string): Promise<void> {
    const uri = tabUri('note', await this.client.call('readNote', { id }));
    await window.showTextDocument(uri, { preview: true, viewColumn: ViewColumn.Beside });
  }

  edit(target: NoteTarget): Promise<void> {
    return this.withNote(
      target,
      async (note) => {
        await window.showTextDocument(tabUri('note', note), { preview: false });
      },
      'holdover.editHandover',
    );
  }

  rename(target: NoteTarget): Promise<void> {
    return this.withNote(target, async (note) => {
      const title = await window.showInputBox({
        title: 'Rename Note',
        placeHolder: 'Title',
        value: oneLine(note.title),
        validateInput: (text) =>
          text.trim() && text.length <= limits.title ? undefined : `Use 1 to ${limits.title} characters.`,
      });
      if (title) await this.client.call('editNote', { id: note.id, title: title.trim() });
    });
  }

  forget(target: NoteTarget): Promise<void> {
    return this.withNote(
      target,
      async ({ id, title, kind }) => {
        const loss = kind === 'imported' ? 'Its file stays, and can be imported again.' : 'This cannot be undone.';
        const detail = await forgetWarning(this.client, id, loss);
        const question = `Forget ${quoted(title)}?`;
        if (!(await window.showWarningMessage(question, { modal: true, detail }, 'Forget'))) return;
        await this.client.call('forgetNote', { id });
        await closeTabs('note', id);
      },
      'holdover.deleteHandover',
    );
  }

  /** A key may find a hand-over's row, and then runs `onHandover`. */
  async withNote(target: NoteTarget, act: (note: Note) => Promise<void>, onHandover?: string): Promise<void> {
    const byKey = Number(target === 'focused');
    this.keysUnderWay += byKey;
    try {
      const row = await this.resolve(target);
      if (row && !isHandover(row)) await act(row);
      else if (row && onHandover) await commands.executeCommand(onHandover, row);
    } finally {
      this.keysUnderWay -= byKey;
    }
  }

  private async resolve(target: NoteTarget): Promise<Note | Handover | undefined> {
    if (target === 'focused') return this.view.focused();
    if (target && !(target instanceof Uri)) return target;
    const id = idOf('note', target ?? window.activeTextEditor?.document.uri);
    return id ? this.client.call('readNote', { id }) : undefined;
  }
}
