import { type Event, EventEmitter, type TextDocument, workspace } from 'vscode';
import { limits } from '../../protocol/api/limits';
import type { AnchoredNote } from '../../protocol/notes/anchor';
import { isInForce } from '../../protocol/notes/in-force';
import { Owner } from '../disposable';
import { originUnder } from '../projects/origins';
import type { WindowProjects } from '../projects/window-projects';
import type { AnchorChanges } from './anchor-changes';

interface Lookup {
  version: number;
  notes: Promise<AnchoredNote[]>;
  /** The saved file has no notes. Typing cannot give it any, so it costs no more requests. */
  isBare?: boolean;
}

/** The notes on each open file, asked for once per version of its text. */
export class FileNotes extends Owner {
  private readonly changes = this.own(new EventEmitter<void>());
  private lookups = new WeakMap<TextDocument, Lookup>();

  readonly onDidChange: Event<void> = this.changes.event;

  constructor(
    private readonly projects: WindowProjects,
    anchors: AnchorChanges,
  ) {
    super();
    this.own(
      anchors.onDidChange(() => {
        this.lookups = new WeakMap();
        this.changes.fire();
      }),
    );
  }

  on(document: TextDocument): Promise<AnchoredNote[]> {
    const { version, isDirty } = document;
    const known = this.lookups.get(document);
    if (known && (known.isBare || known.version === version)) return known.notes;
    const lookup: Lookup = {
      version,
      notes: this.ask(document).then(
        (notes) => {
          lookup.isBare = !isDirty && !notes.length;
          return notes;
        },
        // The status bar already says when memory cannot be reached.
        () => [],
      ),
    };
    this.lookups.set(document, lookup);
    return lookup.notes;
  }

  private async ask(document: TextDocument): Promise<AnchoredNote[]> {
    const project = this.projects.holding(document.uri.fsPath);
    const path = originUnder(project?.root, document.uri);
    if (!project || !path) return [];
    // The backend is not told where an untrusted folder is, so it cannot read the file itself.
    const text = document.isDirty || !workspace.isTrusted ? document.getText() : undefined;
    if (text && text.length > limits.note) return [];
    const { items } = await this.projects
      .clientFor(project)
      .call('notesOnFile', { project_id: project.id, path, text });
    return items.filter(({ note }) => isInForce(note));
  }
}
