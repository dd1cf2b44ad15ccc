import { type Event, EventEmitter, type Memento, workspace } from 'vscode';
import type { Client } from '../../client/client';
import { locateWorktree } from '../../client/worktree';
import { HoldoverError } from '../../protocol/api/errors';
import { isInside } from '../../protocol/notes/paths';
import type { Project } from '../../protocol/projects/project';
import { coalesce } from '../coalesce';
import { Owner } from '../disposable';
import { hasCode } from '../failures';
import type { LiveFeed } from '../live-feed';

/** A project in this window. `folder` and `root` are missing when it was chosen without being open. */
export interface OpenProject extends Project {
  /** The workspace folder. */
  folder?: string;
  /** What origins are relative to. */
  root?: string;
}

interface ProjectFolder {
  id: string;
  folder: string;
  root: string;
}

const chosenKey = 'chosenProject';

export const noteCountOf = (project: Project): number => project.source_count + project.checkpoint_count;

/** The projects of this window's folders, the one that the user works in, and their counts, kept up to date. */
export class WindowProjects extends Owner {
  private readonly changes = this.own(new EventEmitter<void>());
  private places: ProjectFolder[] = [];
  private mustLocate = true;
  private folderProblem?: HoldoverError;

  readonly onDidChange: Event<void> = this.changes.event;
  readonly refresh: () => Promise<void> = coalesce(() => this.load());
  all: OpenProject[] = [];
  loading = true;
  problem?: HoldoverError;

  constructor(
    private readonly client: Client,
    feed: LiveFeed,
    private readonly state: Memento,
  ) {
    super();
    this.own(workspace.onDidChangeWorkspaceFolders(() => this.relocate()));
    this.own(workspace.onDidGrantWorkspaceTrust(() => this.relocate()));
    this.own(feed.onDidConnect(() => this.relocate()));
    this.own(feed.onDidFail((error) => this.settle(error)));
    this.own(
      feed.onEvent(({ project_id, type }) => {
        if (!this.find(project_id) || /^(question|session)\./.test(type)) return;
        void (type === 'project.deleted' ? this.relocate() : this.refresh());
      }),
    );
  }

  get current(): OpenProject | undefined {
    return this.find(this.state.get<string>(chosenKey)) ?? this.all[0];
  }

  get pendingCount(): number {
    return this.all.reduce((sum, project) => sum + project.pending_count, 0);
  }

  find(id: string | undefined): OpenProject | undefined {
    return this.all.find((project) => project.id === id);
  }

  /** A client that speaks for this project's worktree. The backend reads that folder, so it must be trusted. */
  clientFor(project: OpenProject | string): Client {
    const root = (typeof project === 'string' ? this.find(project) : project)?.root;
    return this.client.inWorktree(workspace.isTrusted ? root : undefined);
  }

  /** The project whose folder holds this file, the innermost if they are nested. */
  holding(file: string): OpenProject | undefined {
    const [place] = this.places
      .filter(({ folder, root }) => isInside(folder, file) || isInside(root, file))
      .sort((a, b) => b.root.length - a.root.length);
    const project = this.find(place?.id);
    return project && { ...project, ...place };
  }

  async choose(id: string): Promise<void> {
    await this.state.update(chosenKey, id);
    await this.refresh();
  }

  /** Resolves once the projects are known, and throws if they cannot be. */
  async ready(): Promise<void> {
    if (this.loading || this.problem) await this.refresh();
    if (this.problem) throw this.problem;
  }

  private relocate(): Promise<void> {
    this.mustLocate = true;
    return this.refresh();
  }

  private async load(): Promise<void> {
    try {
      if (this.mustLocate) {
        this.mustLocate = false;
        this.places = await this.locate();
      }
      const { places } = this;
      const chosen = this.state.get<string>(chosenKey);
      const ids = new Set([...places.map(({ id }) => id), ...(chosen ? [chosen] : [])]);
      const projects = await Promise.all([...ids].map((id) => this.read(id)));
      this.all = projects
        .filter((project) => project !== undefined)
        .map((project) => ({ ...project, ...places.find(({ id }) => id === project.id) }));
      this.settle(this.all.length ? undefined : this.folderProblem);
    } catch (cause) {
      this.mustLocate = true;
      this.settle(HoldoverError.from(cause));
    }
  }

  private async locate(): Promise<ProjectFolder[]> {
    const places: ProjectFolder[] = [];
    this.folderProblem = undefined;
    for (const { uri } of workspace.workspaceFolders?.filter(({ uri }) => uri.scheme === 'file') ?? []) {
      // One folder that is gone, or that git refuses, must not take memory away from the others.
      const found = await locateWorktree(uri.fsPath).catch((cause: unknown) => {
        this.folderProblem = HoldoverError.from(cause);
      });
      if (!found) continue;
      const locator = { ...found.locator, root: workspace.isTrusted ? found.root : undefined };
      // Nor must one that a team's key does not have.
      const project = await this.client.call('locateProject', locator).catch((cause: unknown) => {
        if (!hasCode(cause, 'forbidden')) throw cause;
        this.folderProblem = HoldoverError.from(cause);
      });
      if (project) places.push({ id: project.id, folder: uri.fsPath, root: found.root });
    }
    return places;
  }

  private read(id: string): Promise<Project | undefined> {
    return this.client.call('readProject', { id }).catch((cause: unknown) => {
      if (hasCode(cause, 'not_found')) return undefined;
      throw cause;
    });
  }

  private settle(problem: HoldoverError | undefined): void {
    this.loading = false;
    this.problem = problem;
    this.changes.fire();
  }
}
