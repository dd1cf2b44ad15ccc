import { commands, Range, TabInputText, type Uri, ViewColumn, window } from 'vscode';
import type { Client } from '../../client/client';
import type { StaleNote } from '../../protocol/notes/anchor';
import type { Checkpoint } from '../../protocol/review/checkpoint';
import { changeUri } from '../anchors/change-documents';
import { summaryOf } from '../anchors/change-text';
import { idOf } from '../documents/addresses';
import { tabUri, uriInFrontOf } from '../documents/tabs';
import { oneLine } from '../labels';
import { type Counterpart, counterpartOf } from './counterpart';
import { isStale, type ReviewItem } from './review-item';

const asPreview = { preview: true, preserveFocus: true };

const uriOf = ({ id, payload }: Checkpoint): Uri => tabUri('checkpoint', { id, title: payload.title });

export const counterpartUri = ({ note, pending }: Counterpart): Uri => (note ? tabUri('note', note) : uriOf(pending));

/** Shows what is under review. When it comes with a second text, the two take the first two editor groups. */
export class ReviewTabs {
  private beside?: Uri;

  constructor(private readonly client: Client) {}

  async preview(item: ReviewItem): Promise<void> {
    if (isStale(item)) return this.previewChange(item);
    const counterpart = await counterpartOf(this.client, item);
    if (!counterpart) await this.closeBeside();
    await window.showTextDocument(uriOf(item), { ...asPreview, viewColumn: counterpart && ViewColumn.One });
    if (counterpart) await this.showBeside(counterpartUri(counterpart));
  }

  async edit(item: ReviewItem): Promise<void> {
    await this.preview(item);
    if (isStale(item)) {
      await window.showTextDocument(tabUri('note', item.note), { preview: false, viewColumn: ViewColumn.Two });
      return;
    }
    const viewColumn = this.beside && ViewColumn.One;
    await window.showTextDocument(uriOf(item), { preview: false, viewColumn, selection: new Range(2, 0, 2, 0) });
  }

  /** A tab that the user has edited stays. */
  async closeBeside(): Promise<void> {
    const address = this.beside?.toString();
    this.beside = undefined;
    const tabs = window.tabGroups.all
      .filter(({ viewColumn }) => viewColumn === ViewColumn.Two)
      .flatMap((group) => group.tabs)
      .filter(({ input, isDirty }) => input instanceof TabInputText && input.uri.toString() === address && !isDirty);
    if (tabs.length) await window.tabGroups.close(tabs, true);
  }

  private async previewChange(stale: StaleNote): Promise<void> {
    const sides = [changeUri(stale, 'old_code'), changeUri(stale, 'new_code')];
    const options = { ...asPreview, viewColumn: ViewColumn.One };
    // A key selects its row again as it acts. That must not take the keys from the note, or cover its successor.
    const isShown = idOf('change', uriInFrontOf(ViewColumn.One)) === stale.note.id;
    if (isShown && idOf('draft', uriInFrontOf(ViewColumn.Two))) return;
    if (!isShown) await commands.executeCommand('vscode.diff', ...sides, oneLine(summaryOf(stale)), options);
    await this.showBeside(tabUri('note', stale.note));
  }

  private async showBeside(uri: Uri): Promise<void> {
    this.beside = uri;
    await window.showTextDocument(uri, { ...asPreview, viewColumn: ViewColumn.Two });
  }
}
