import {
  commands,
  type Event,
  EventEmitter,
  ThemeIcon,
  type TreeDataProvider,
  TreeItem,
  type TreeView,
  window,
} from 'vscode';
import { HoldoverError } from '../../protocol/api/errors';
import type { Page } from '../../protocol/api/fields';
import { limits } from '../../protocol/api/limits';
import type { Note } from '../../protocol/notes/note';
import type { StaleNotes } from '../anchors/stale-notes';
import { coalesce } from '../coalesce';
import { Owner } from '../disposable';
import { oneLine } from '../labels';
import type { LiveFeed } from '../live-feed';
import { noteCountOf, type WindowProjects } from '../projects/window-projects';

const pageSize = 100;
const previewCharacters = 400;
/** During an import, events come by the dozen. */
const gatherMs = 150;
const moreRow = 'more';

export type NoteRow = Note | typeof moreRow;

function noteItem(note: Note): TreeItem {
  const item = new TreeItem(oneLine(note.title));
  const source = note.origin ?? note.category;
  item.id = note.id;
  item.description = oneLine(note.state === 'current' ? source : `${note.state} · ${source}`);
  item.tooltip = `${note.title}\n${item.description} · ${note.date.slice(0, 10)}\n\n${note.content}`;
  item.iconPath = new ThemeIcon(
    { current: note.kind === 'imported' ? 'file' : 'bookmark', stale: 'warning', superseded: 'history' }[note.state],
  );
  item.contextValue = 'note';
  item.accessibilityInformation = { label: `${item.label}, ${item.description}` };
  item.command = { title: 'Open Note', command: 'holdover.openNote', arguments: [note] };
  return item;
}

function moreItem(): TreeItem {
  const item = new TreeItem('Show More');
  item.iconPath = new ThemeIcon('ellipsis');
  item.command = { title: 'Show More', command: 'holdover.showMoreNotes' };
  return item;
}

/** The current project's notes, a page at a time. Their `content` is only a preview. */
export class NotesView extends Owner implements TreeDataProvider<NoteRow> {
  private readonly changes = this.own(new EventEmitter<void>());
  private readonly tree: TreeView<NoteRow>;
  private projectId?: string;
  private wanted = pageSize;

  readonly onDidChangeTreeData: Event<void> = this.changes.event;
  readonly refresh: () => Promise<void> = coalesce(async () => this.changes.fire(), gatherMs);

  constructor(
    private readonly projects: WindowProjects,
    feed: LiveFeed,
    stale: StaleNotes,
  ) {
    super();
    this.tree = this.own(window.createTreeView('holdover.notes', { treeDataProvider: this }));
    this.own(projects.onDidChange(() => this.followProject()));
    this.own(feed.onDidConnect(this.refresh));
    this.own(stale.onDidChange(this.refresh));
    this.own(
      feed.onEvent(({ project_id, type }) => {
        const changesNotes = /^(note\.|import\.|checkpoint\.(approved|undone))/.test(type);
        if (changesNotes && project_id === this.projectId) void this.refresh();
      }),
    );
  }

  /** Arrow keys move a list's focus but not its selection, and extensions are told only of the selection. */
  async focused(): Promise<Note | undefined> {
    await commands.executeCommand('list.selectAndPreserveFocus');
    const [row] = this.tree.selection;
    return row === moreRow ? undefined : row;
  }

  showMore(): void {
    this.wanted += pageSize;
    this.changes.fire();
  }

  async getChildren(row?: NoteRow): Promise<NoteRow[]> {
    if (row || !this.projectId) return [];
    try {
      const { items, next_cursor } = await this.read(this.projectId);
      this.tree.message = undefined;
      return next_cursor ? [...items, moreRow] : items;
    } catch (cause) {
      this.tree.message = HoldoverError.from(cause).explanation;
      return [];
    }
  }

  getTreeItem(row: NoteRow): TreeItem {
    return row === moreRow ? moreItem() : noteItem(row);
  }

  private async read(project_id: string): Promise<Page<Note>> {
    const client = this.projects.clientFor(project_id);
    const items: Note[] = [];
    let cursor: string | undefined;
    do {
      const limit = Math.min(limits.page, this.wanted - items.length);
      const page = await client.call('listNotes', { project_id, preview: previewCharacters, limit, cursor });
      items.push(...page.items);
      cursor = page.next_cursor ?? undefined;
    } while (cursor && items.length < this.wanted);
    return { items, next_cursor: cursor ?? null };
  }

  private followProject(): void {
    const { current } = this.projects;
    this.tree.description = current && noteCountOf(current) ? noteCountOf(current).toLocaleString('en') : undefined;
    if (current?.id === this.projectId) return;
    this.projectId = current?.id;
    this.wanted = pageSize;
    this.changes.fire();
  }
}
