import { type Event, EventEmitter, type LogOutputChannel } from 'vscode';
import { HoldoverError } from '../../protocol/api/errors';
import type { StaleNote } from '../../protocol/notes/anchor';
import { coalesce } from '../coalesce';
import { Owner } from '../disposable';
import type { OpenProject, WindowProjects } from '../projects/window-projects';
import type { AnchorChanges } from './anchor-changes';

/** The notes whose code has changed in this window's worktrees. */
export class StaleNotes extends Owner {
  private readonly changes = this.own(new EventEmitter<void>());

  readonly onDidChange: Event<void> = this.changes.event;
  readonly refresh: () => Promise<void> = coalesce(() => this.load());
  all: StaleNote[] = [];

  constructor(
    private readonly projects: WindowProjects,
    anchors: AnchorChanges,
    private readonly log: LogOutputChannel,
  ) {
    super();
    this.own(anchors.onDidChange(this.refresh));
  }

  find(noteId: string | undefined): StaleNote | undefined {
    return this.all.find(({ note }) => note.id === noteId);
  }

  private async load(): Promise<void> {
    const all = (await Promise.all(this.projects.all.map((project) => this.listOf(project)))).flat();
    // Drawing the same rows again would interrupt a selection that is being moved.
    if (JSON.stringify(all) === JSON.stringify(this.all)) return;
    this.all = all;
    this.changes.fire();
  }

  /** A failure keeps what was known, since an empty list would say that all is well. */
  private async listOf(project: OpenProject): Promise<StaleNote[]> {
    try {
      return (await this.projects.clientFor(project).call('listStale', { project_id: project.id })).items;
    } catch (cause) {
      this.log.warn(`Anchors could not be checked: ${HoldoverError.from(cause).explanation}`);
      return this.all.filter(({ note }) => note.project_id === project.id);
    }
  }
}
