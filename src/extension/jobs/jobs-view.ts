import {
  commands,
  type Event,
  EventEmitter,
  ThemeColor,
  ThemeIcon,
  type TreeDataProvider,
  TreeItem,
  type TreeView,
  window,
} from 'vscode';
import { HoldoverError } from '../../protocol/api/errors';
import type { Job, JobStatus } from '../../protocol/jobs/job';
import { isOver } from '../../protocol/jobs/job-state';
import { coalesce } from '../coalesce';
import { Owner } from '../disposable';
import { oneLine, shortened } from '../labels';
import type { LiveFeed } from '../live-feed';
import type { WindowProjects } from '../projects/window-projects';
import { standingOf } from './job-text';

const shownJobs = 30;
/** The feed tells of a job's status, but not of its progress. */
const pollMs = 1_000;

const icons: Record<JobStatus, ThemeIcon> = {
  queued: new ThemeIcon('clock'),
  running: new ThemeIcon('loading~spin'),
  done: new ThemeIcon('check'),
  failed: new ThemeIcon('error', new ThemeColor('list.errorForeground')),
  cancelled: new ThemeIcon('circle-slash'),
};

/** The current project's latest jobs. The view shows once there is one. */
export class JobsView extends Owner implements TreeDataProvider<string> {
  private readonly changes = this.own(new EventEmitter<void>());
  private readonly tree: TreeView<string>;
  private readonly refresh = coalesce(() => this.load(), 100);
  private jobs: Job[] = [];
  private projectId?: string;
  private timer?: NodeJS.Timeout;

  readonly onDidChangeTreeData: Event<void> = this.changes.event;

  constructor(
    private readonly projects: WindowProjects,
    feed: LiveFeed,
  ) {
    super();
    this.tree = this.own(window.createTreeView('holdover.jobs', { treeDataProvider: this }));
    this.own({ dispose: () => clearTimeout(this.timer) });
    this.own(this.tree.onDidChangeVisibility(({ visible }) => visible && this.refresh()));
    this.own(projects.onDidChange(() => projects.current?.id !== this.projectId && this.refresh()));
    this.own(feed.onDidConnect(this.refresh));
    this.own(
      feed.onEvent(({ project_id, type }) => {
        if (project_id === this.projectId && /^(job\.|note\.forgotten)/.test(type)) void this.refresh();
      }),
    );
  }

  /** A row is a job's id, so that its buttons still work while progress redraws it. */
  getChildren(id?: string): string[] {
    return id ? [] : this.jobs.map((job) => job.id);
  }

  getTreeItem(id: string): TreeItem {
    const job = this.jobs.find((other) => other.id === id);
    const item = new TreeItem(oneLine(job?.title ?? ''));
    if (!job) return item;
    item.id = id;
    item.description = shortened(oneLine(standingOf(job)), 200);
    item.tooltip = [job.title, standingOf(job), job.error?.hint].filter(Boolean).join('\n');
    item.iconPath = icons[job.status];
    item.contextValue = job.status;
    item.accessibilityInformation = { label: `${item.label}, ${item.description}` };
    item.command = { title: 'Show Job', command: 'holdover.showJob', arguments: [id] };
    return item;
  }

  private async load(): Promise<void> {
    clearTimeout(this.timer);
    const project_id = this.projects.current?.id;
    if (project_id !== this.projectId) this.show([]);
    this.projectId = project_id;
    if (!project_id) return;
    try {
      const { items } = await this.projects.clientFor(project_id).call('listJobs', { project_id, limit: shownJobs });
      this.tree.message = undefined;
      this.show(items);
      if (this.tree.visible && !items.every(isOver)) this.timer = setTimeout(this.refresh, pollMs);
    } catch (cause) {
      this.tree.message = HoldoverError.from(cause).explanation;
    }
  }

  private show(jobs: Job[]): void {
    if (JSON.stringify(jobs) === JSON.stringify(this.jobs)) return;
    this.jobs = jobs;
    const running = jobs.filter((job) => !isOver(job)).length;
    this.tree.description = running ? `${running} running` : undefined;
    void commands.executeCommand('setContext', 'holdover.hasJobs', jobs.length > 0);
    this.changes.fire();
  }
}
