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
import type { Handover } from '../../protocol/agents/handover';
import { HoldoverError } from '../../protocol/api/errors';
import type { Page } from '../../protocol/api/fields';
import { limits } from '../../protocol/api/limits';
import { isInForce } from '../../protocol/notes/in-force';
import type { Note } from '../../protocol/notes/note';
import type { AnchorChanges } from '../anchors/anchor-changes';
import type { StaleNotes } from '../anchors/stale-notes';
import { coalesce } from '../coalesce';
import { Owner } from '../disposable';
import type { BranchHandovers } from '../handover/branch-handovers';
import { handoverItem, isHandover } from '../handover/handover-item';
import type { LiveFeed } from '../live-feed';
import { noteCountOf, type WindowProjects } from '../projects/window-projects';
import { noteItem } from './note-item';

const pageSize = 100;
const previewCharacters = 400;
/** During an import, events come by the dozen. */
const gatherMs = 150;
const moreRow = 'more';

export type NoteRow = Note | Handover | typeof moreRow;

function moreItem(): TreeItem {
  const item = new TreeItem('Show More');
  item.iconPath = new ThemeIcon('ellipsis');
  item.command = { title: 'Show More', command: 'holdover.showMoreNotes' };
  return item;
}

/** The branch's hand-over, the pinned notes, and then the project's others, a page at a time. Their `content` is only a preview. */
export class NotesView extends Owner implements TreeDataProvider<NoteRow> {
  private readonly changes = this.own(new EventEmitter<void>());
  private readonly tree: TreeView<NoteRow>;
  private projectId?: string;
  private wanted = pageSize;
  private shown: Note[] = [];

  readonly onDidChangeTreeData: Event<void> = this.changes.event;
  readonly refresh: () => Promise<void> = coalesce(async () => this.changes.fire(), gatherMs);

  constructor(
    private readonly projects: WindowProjects,
    feed: LiveFeed,
    stale: StaleNotes,
    anchors: AnchorChanges,
    private readonly handovers: BranchHandovers,
  ) {
    super();
    this.tree = this.own(window.createTreeView('holdover.notes', { treeDataProvider: this }));
    this.own(projects.onDidChange(() => this.followProject()));
    this.own(feed.onDidConnect(this.refresh));
    this.own(stale.onDidChange(this.refresh));
    this.own(handovers.onDidChange(this.refresh));
    this.own(anchors.onDidChange(coalesce(() => this.followEnds())));
    this.own(
      feed.onEvent(({ project_id, type, note_id, checkpoint }) => {
        const changesNotes = /^(note\.|import\.|checkpoint\.(approved|undone))/.test(type);
        const isPersonal = checkpoint?.payload.personal || this.shown.some(({ id }) => id === note_id);
        if (changesNotes && (project_id === this.projectId || isPersonal)) void this.refresh();
      }),
    );
  }

  /** Arrow keys move a list's focus but not its selection, and extensions are told only of the selection. */
  async focused(): Promise<Note | Handover | undefined> {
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
      const project_id = this.projectId;
      const [pinned, { items, next_cursor }] = await Promise.all([this.read(project_id, true), this.read(project_id)]);
      const first = pinned.items.filter(isInForce);
      const check = first.length
        ? await this.projects.clientFor(project_id).call('checkPins', { project_id })
        : undefined;
      this.tree.message = check?.overflow ? 'Too much is pinned for a briefing.' : undefined;
      this.shown = [...first, ...items.filter(({ id }) => !first.some((note) => note.id === id))];
      const rows = [...this.handovers.all, ...this.shown];
      return next_cursor ? [...rows, moreRow] : rows;
    } catch (cause) {
      this.tree.message = HoldoverError.from(cause).explanation;
      return [];
    }
  }

  getTreeItem(row: NoteRow): TreeItem {
    if (row === moreRow) return moreItem();
    return isHandover(row) ? handoverItem(row) : noteItem(row);
  }

  private async read(project_id: string, pinned?: true): Promise<Page<Note>> {
    const client = this.projects.clientFor(project_id);
    const items: Note[] = [];
    let cursor: string | undefined;
    do {
      const limit = Math.min(limits.page, this.wanted - items.length);
      const page = await client.call('listNotes', { project_id, pinned, preview: previewCharacters, limit, cursor });
      items.push(...page.items);
      cursor = page.next_cursor ?? undefined;
    } while (cursor && items.length < this.wanted);
    return { items, next_cursor: cursor ?? null };
  }

  /** No event tells that a branch was left or that a day has passed, and drawing after each save would flicker. */
  private async followEnds(): Promise<void> {
    const ending = this.shown.filter(({ branch, expires }) => branch || expires);
    if (!ending.length || !this.projectId) return;
    const { items = [] } = (await this.read(this.projectId).catch(() => undefined)) ?? {};
    const hasChanged = ({ id, branch, inactive }: Note): boolean =>
      items.some((now) => now.id === id && (now.branch !== branch || now.inactive !== inactive));
    if (ending.some(hasChanged)) await this.refresh();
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
