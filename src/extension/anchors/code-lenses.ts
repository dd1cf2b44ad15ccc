import {
  CodeLens,
  type CodeLensProvider,
  type Event,
  EventEmitter,
  languages,
  Range,
  type TextDocument,
  workspace,
} from 'vscode';
import type { AnchoredNote } from '../../protocol/notes/anchor';
import { Owner } from '../disposable';
import { inert, shortened } from '../labels';
import type { FileNotes } from './file-notes';

const setting = 'holdover.codeLens.enabled';

function lensOf({ note, lines }: AnchoredNote): CodeLens {
  const line = Math.max(0, (lines?.[0] ?? 1) - 1);
  const isStale = note.state === 'stale';
  return new CodeLens(new Range(line, 0, line, 0), {
    title: `${isStale ? '$(warning)\u00a0Stale: ' : '$(bookmark)\u00a0'}${inert(shortened(note.title, 80))}`,
    tooltip: isStale ? 'This code has changed since the note was written' : 'Open Note',
    command: 'holdover.showAnchoredNote',
    arguments: [note.id],
  });
}

/** Names each note above the code that it is about. */
export class CodeLenses extends Owner implements CodeLensProvider {
  private readonly changes = this.own(new EventEmitter<void>());

  readonly onDidChangeCodeLenses: Event<void> = this.changes.event;

  constructor(private readonly notes: FileNotes) {
    super();
    this.own(notes.onDidChange(() => this.changes.fire()));
    this.own(
      workspace.onDidChangeConfiguration((change) => change.affectsConfiguration(setting) && this.changes.fire()),
    );
    this.own(languages.registerCodeLensProvider({ scheme: 'file' }, this));
  }

  async provideCodeLenses(document: TextDocument): Promise<CodeLens[]> {
    if (!workspace.getConfiguration(undefined, document).get(setting, true)) return [];
    return (await this.notes.on(document)).map(lensOf);
  }
}
