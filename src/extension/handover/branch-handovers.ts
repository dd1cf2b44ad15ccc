import { type Event, EventEmitter, type LogOutputChannel } from 'vscode';
import type { Handover } from '../../protocol/agents/handover';
import { HoldoverError } from '../../protocol/api/errors';
import type { AnchorChanges } from '../anchors/anchor-changes';
import { coalesce } from '../coalesce';
import { Owner } from '../disposable';
import type { WindowProjects } from '../projects/window-projects';

/** The hand-overs of the current project's branch. There are several only after agents worked on it at once. */
export class BranchHandovers extends Owner {
  private readonly changes = this.own(new EventEmitter<void>());

  readonly onDidChange: Event<void> = this.changes.event;
  readonly refresh: () => Promise<void> = coalesce(() => this.load(), 150);
  all: Handover[] = [];

  constructor(
    private readonly projects: WindowProjects,
    anchors: AnchorChanges,
    private readonly log: LogOutputChannel,
  ) {
    super();
    // The projects change with each of their events, those of hand-overs among them.
    this.own(projects.onDidChange(this.refresh));
    // No event tells of a commit, another branch, or a hook that renews its hand-over.
    this.own(anchors.onDidChange(this.refresh));
  }

  private async load(): Promise<void> {
    const all = await this.read();
    if (JSON.stringify(all) === JSON.stringify(this.all)) return;
    this.all = all;
    this.changes.fire();
  }

  private async read(): Promise<Handover[]> {
    const { current, problem } = this.projects;
    const known = this.all.filter(({ project_id }) => project_id === current?.id);
    if (!current || problem) return known;
    try {
      return (await this.projects.clientFor(current).call('listHandovers', { project_id: current.id })).items;
    } catch (cause) {
      this.log.warn(`The hand-over could not be read: ${HoldoverError.from(cause).explanation}`);
      return known;
    }
  }
}
