import { commands, workspace } from 'vscode';
import type { Client } from '../../client/client';
import { HoldoverError } from '../../protocol/api/errors';
import { formatFileReference } from '../../protocol/notes/file-reference';
import { hasViewer } from '../../protocol/notes/originals';
import { isWebAddress } from '../../protocol/notes/source-formats';
import type { StaleNotes } from '../anchors/stale-notes';
import { Owner } from '../disposable';
import { type Lens, Lenses } from '../documents/lenses';
import { type DocumentSource, MemoryFileSystem, type StoredText } from '../documents/memory-file-system';
import { standingLens } from '../documents/standing-picker';
import { tabUri } from '../documents/tabs';
import { hasCode } from '../failures';
import { inert } from '../labels';
import type { LiveFeed } from '../live-feed';
import type { WindowProjects } from '../projects/window-projects';

const staleActions: Lens[] = [
  { title: '$(check) Confirm', command: 'holdover.confirmNote', tooltip: 'It holds for the code as it is now' },
  { title: '$(arrow-swap) Supersede…', command: 'holdover.supersedeNote', tooltip: 'Write a note that replaces it' },
  { title: '$(trash) Retire…', command: 'holdover.retireNote', tooltip: 'Forget it' },
];

/** Stored notes in editor tabs. A tab holds the content alone, so that its lines are the ones that citations give. */
export class NoteDocuments extends Owner implements DocumentSource {
  /** The revision and text that each tab started from. */
  private readonly bases = new Map<string, { revision: number; content: string }>();

  constructor(
    private readonly client: Client,
    feed: LiveFeed,
    private readonly stale: StaleNotes,
    private readonly projects: WindowProjects,
  ) {
    super();
    const files = this.own(new MemoryFileSystem('note', this));
    const lenses = this.own(new Lenses('note', (id) => this.lensesOf(id)));
    const reload = (id?: string): void => {
      files.reload(id);
      lenses.reload();
    };
    this.own(stale.onDidChange(() => lenses.reload()));
    for (const onChange of [stale.onDidChange, workspace.onDidOpenTextDocument])
      this.own(onChange(() => this.offerConfirmKey()));
    this.own(feed.onDidConnect(() => reload()));
    this.own(
      feed.onEvent(({ type, note_id }) => (note_id || type === 'import.finished') && reload(note_id ?? undefined)),
    );
  }

  async read(id: string, forEditing: boolean): Promise<StoredText> {
    const { revision, content } = await this.client.call('readNote', { id });
    // A new title or category makes a new revision too, which edits to the text cannot clash with.
    if (forEditing || this.bases.get(id)?.content === content) this.bases.set(id, { revision, content });
    return { text: content };
  }

  async write(id: string, text: string): Promise<StoredText> {
    try {
      const edit = { id, content: text, revision: this.bases.get(id)?.revision };
      const { revision, content } = await this.client.call('editNote', edit);
      this.bases.set(id, { revision, content });
      return { text: content };
    } catch (cause) {
      if (!hasCode(cause, 'conflict')) throw cause;
      this.bases.delete(id);
      throw new HoldoverError('conflict', 'This note was changed elsewhere.', 'Saving again replaces that change.');
    }
  }

  /** The editor gets the addresses ahead of time. Told only once a tab is active, it would miss a quick key. */
  private offerConfirmKey(): void {
    const uris = this.stale.all.map(({ note }) => tabUri('note', note).toString());
    void commands.executeCommand('setContext', 'holdover.staleNoteUris', uris);
  }

  private async lensesOf(id: string): Promise<Lens[][]> {
    const stored = await this.client.call('readNote', { id });
    // Only its project's worktree tells whether its branch is checked out.
    const note = stored.branch ? await this.projects.clientFor(stored.project_id).call('readNote', { id }) : stored;
    // Only the list knows whether its code has changed in this window's worktree.
    const isStale = this.stale.find(id) !== undefined;
    const lenses: Lens[] = [
      ...(isStale ? staleActions : []),
      { title: inert(note.title), command: 'holdover.renameNote', tooltip: 'Rename Note' },
      {
        title: [
          isStale && 'stale',
          note.state === 'superseded' && note.state,
          inert(note.category),
          note.date.slice(0, 10),
        ]
          .filter(Boolean)
          .join(' · '),
      },
      ...(note.superseded_by && !note.pinned ? [] : [standingLens(note)]),
    ];
    if (note.kind === 'imported' && note.origin) {
      lenses.push({ title: `Copy in memory of ${inert(note.origin)}. Edits here do not change the file.` });
    }
    if (note.origin && (isWebAddress(note.origin) || hasViewer(note.origin))) {
      const original = { project_id: note.project_id, origin: note.origin };
      lenses.push({ title: '$(link-external) Open Original', command: 'holdover.openOriginal', arguments: [original] });
    }
    const anchors = note.anchors.map(formatFileReference).map((file) => ({
      title: `$(file) ${inert(file)}`,
      command: 'holdover.openReference',
      arguments: [note.project_id, file],
    }));
    return [[...lenses, ...anchors]];
  }
}
