import { type Event, EventEmitter, type LogOutputChannel } from 'vscode';
import { allPages } from '../../client/client';
import { HoldoverError } from '../../protocol/api/errors';
import type { Checkpoint } from '../../protocol/review/checkpoint';
import { coalesce } from '../coalesce';
import { Owner } from '../disposable';
import type { LiveFeed } from '../live-feed';
import type { WindowProjects } from '../projects/window-projects';

const recentLimit = 20;

/** The checkpoints of this window's projects: all that wait, oldest first, and those decided last. */
export class ReviewQueue extends Owner {
  private readonly changes = this.own(new EventEmitter<void>());
  private scope = '';
  private loaded = '';

  readonly onDidChange: Event<void> = this.changes.event;
  readonly refresh: () => Promise<void> = coalesce(() => this.load());
  pending: Checkpoint[] = [];
  decided: Checkpoint[] = [];

  constructor(
    private readonly projects: WindowProjects,
    feed: LiveFeed,
    log: LogOutputChannel,
  ) {
    super();
    const update = (): void =>
      void this.refresh().catch((cause: unknown) => log.warn(HoldoverError.from(cause).explanation));
    this.own(feed.onDidConnect(update));
    this.own(
      feed.onEvent(({ project_id, type }) => {
        if (projects.find(project_id) && /^(checkpoint\.|import\.|note\.)/.test(type)) update();
      }),
    );
    this.own(
      projects.onDidChange(() => {
        const scope = projects.all.map(({ id }) => id).join();
        if (scope !== this.scope) update();
        this.scope = scope;
      }),
    );
  }

  private async load(): Promise<void> {
    const lists = await Promise.all(this.projects.all.map(({ id }) => this.listsOf(id)));
    const all = [...new Map(lists.flat().map((checkpoint) => [checkpoint.id, checkpoint])).values()];
    // Drawing the same rows again would interrupt a selection that is being moved.
    const loaded = JSON.stringify([this.scope, all], (key, value) => (key === 'score' ? undefined : value));
    if (loaded === this.loaded) return;
    this.loaded = loaded;
    this.pending = all
      .filter(({ status }) => status === 'pending')
      .sort((a, b) => a.created_at.localeCompare(b.created_at));
    this.decided = all
      .filter(({ status }) => status !== 'pending')
      .sort((a, b) => (b.decided_at ?? '').localeCompare(a.decided_at ?? ''))
      .slice(0, recentLimit);
    this.changes.fire();
  }

  private async listsOf(project_id: string): Promise<Checkpoint[]> {
    const client = this.projects.clientFor(project_id);
    const [pending, approved, rejected] = await Promise.all([
      allPages((paging) => client.call('listQueue', { project_id, status: 'pending', ...paging })),
      client.call('listQueue', { project_id, status: 'approved', limit: recentLimit }),
      client.call('listQueue', { project_id, status: 'rejected', limit: recentLimit }),
    ]);
    return [...pending, ...approved.items, ...rejected.items];
  }
}
