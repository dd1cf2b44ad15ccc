import { type Event, EventEmitter, StatusBarAlignment, window } from 'vscode';
import type { Client } from '../../client/client';
import type { Status } from '../../protocol/backend/status';
import { coalesce } from '../coalesce';
import { Owner } from '../disposable';
import { counted } from '../labels';
import type { LiveFeed } from '../live-feed';
import type { WindowProjects } from '../projects/window-projects';
import type { EmbedderSettings } from './embedder-settings';

const indexingPollMs = 1_000;
/** An embedder that failed recovers without an event. */
const keywordPollMs = 5_000;

/** Shows in the status bar that notes are being indexed, or that search is by keyword. Otherwise it stays away. */
export class SearchStatus extends Owner {
  private readonly item = this.own(window.createStatusBarItem('search', StatusBarAlignment.Left));
  private readonly changes = this.own(new EventEmitter<void>());
  private readonly closing = new AbortController();
  private readonly refresh: () => Promise<void> = coalesce(() => this.load(), 200);
  private timer?: NodeJS.Timeout;

  readonly onDidChange: Event<void> = this.changes.event;
  /** Why search is by keyword alone, if it is. */
  notice?: string;

  constructor(
    private readonly client: Client,
    private readonly projects: WindowProjects,
    private readonly settings: EmbedderSettings,
    feed: LiveFeed,
  ) {
    super();
    this.item.name = 'Holdover Search';
    this.item.command = 'holdover.openEmbedderSettings';
    this.own({ dispose: () => clearTimeout(this.timer) });
    this.own({ dispose: () => this.closing.abort() });
    // Projects change with every note and import. A question may be what finds the embedder broken.
    this.own(projects.onDidChange(this.refresh));
    this.own(feed.onEvent(({ type }) => type.startsWith('question.') && this.refresh()));
  }

  private async load(): Promise<void> {
    const { signal } = this.closing;
    if (signal.aborted) return;
    const status = await this.read(signal);
    if (signal.aborted) return;
    this.show(status);
    clearTimeout(this.timer);
    if (status?.search === 'keyword') this.timer = setTimeout(this.refresh, keywordPollMs);
    else if (status?.unindexed) this.timer = setTimeout(this.refresh, indexingPollMs);
  }

  /** A backend that cannot be reached has its own warning, and reconnecting reads the status again. */
  private async read(signal: AbortSignal): Promise<Status | undefined> {
    const { current, problem } = this.projects;
    if (!current || problem) return undefined;
    return this.client.call('status', { project_id: current.id }, { signal }).catch(() => undefined);
  }

  private show(status: Status | undefined): void {
    const notice = status?.notice && [status.notice, this.settings.problem].filter(Boolean).join(' ');
    if (notice) this.showItem('$(whole-word) Keyword search', notice);
    else if (status?.unindexed) {
      const notes = counted(status.unindexed, 'note');
      this.showItem(`$(sync~spin) Indexing ${notes}`, `${notes} left to index by meaning. Keywords work meanwhile.`);
    } else this.item.hide();
    if (notice === this.notice) return;
    this.notice = notice;
    this.changes.fire();
  }

  private showItem(text: string, explanation: string): void {
    const tooltip = `Holdover: ${explanation}`;
    Object.assign(this.item, { text, tooltip, accessibilityInformation: { label: tooltip } });
    this.item.show();
  }
}
