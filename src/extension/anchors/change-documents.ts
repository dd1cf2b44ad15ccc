import { posix } from 'node:path';
import { type Event, EventEmitter, type TextDocumentContentProvider, Uri, workspace } from 'vscode';
import type { StaleNote } from '../../protocol/notes/anchor';
import { Owner } from '../disposable';
import { documentFolder, idOf, schemes } from '../documents/addresses';
import { closeTabs, tabUris } from '../documents/tabs';
import { type Side, textOfSide } from './change-text';
import type { StaleNotes } from './stale-notes';

/** The file's name gives the code its colours. An imported file is a note's text, and gets a note's language. */
export function changeUri({ note, changes }: StaleNote, side: Side): Uri {
  const folder = note.kind === 'imported' ? documentFolder : '';
  const path = `${folder}/${posix.basename(changes[0]?.path ?? '') || 'code'}`;
  return Uri.from({ scheme: schemes.change, path, query: note.id, fragment: side });
}

/** The two sides of a stale note's diff. They follow the code, and close once the note is no longer stale. */
export class ChangeDocuments extends Owner implements TextDocumentContentProvider {
  private readonly changes = this.own(new EventEmitter<Uri>());

  readonly onDidChange: Event<Uri> = this.changes.event;

  constructor(private readonly stale: StaleNotes) {
    super();
    this.own(workspace.registerTextDocumentContentProvider(schemes.change, this));
    this.own(stale.onDidChange(() => this.follow()));
  }

  provideTextDocumentContent({ query, fragment }: Uri): string {
    const stale = this.stale.find(query);
    return stale ? textOfSide(stale, fragment === 'old_code' ? 'old_code' : 'new_code') : '';
  }

  private follow(): void {
    for (const { uri } of workspace.textDocuments) {
      if (this.stale.find(idOf('change', uri))) this.changes.fire(uri);
    }
    const shown = tabUris().flatMap((uri) => idOf('change', uri) ?? []);
    void closeTabs('change', ...shown.filter((id) => !this.stale.find(id)));
  }
}
