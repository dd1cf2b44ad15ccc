import { type Event, EventEmitter, ThemeIcon, type TreeDataProvider, TreeItem, type TreeView, window } from 'vscode';
import { allPages } from '../../../client/client';
import { coalesce } from '../../../extension/coalesce';
import { Owner } from '../../../extension/disposable';
import { oneLine } from '../../../extension/labels';
import type { LiveFeed } from '../../../extension/live-feed';
import type { WindowProjects } from '../../../extension/projects/window-projects';
import { HoldoverError } from '../../../protocol/api/errors';
import type { FeedEvent } from '../../../protocol/projects/activity';
import type { Artifact } from '../../shared/protocol/artifact';
import { artifactRoutes } from '../../shared/protocol/routes';
import { kindLooks } from './kind-looks';

/** An artifact goes with any note that it quotes, so whatever removes a note counts too. */
export const touchesArtifacts = ({ type }: FeedEvent): boolean => /^(artifact|note|checkpoint|project)\./.test(type);

export function describeArtifact({ created_at, provider, model }: Artifact): string {
  const made = new Date(created_at).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' });
  return [made, provider === 'notebooklm' ? 'NotebookLM' : model].filter(Boolean).join(' · ');
}

/** The current project's artifacts, newest first. A row is an artifact's id. */
export class StudioView extends Owner implements TreeDataProvider<string> {
  private readonly changes = this.own(new EventEmitter<void>());
  private readonly tree: TreeView<string>;
  private readonly refresh = coalesce(() => this.load(), 100);
  private artifacts = new Map<string, Artifact>();
  private projectId?: string;

  readonly onDidChangeTreeData: Event<void> = this.changes.event;

  constructor(
    private readonly projects: WindowProjects,
    feed: LiveFeed,
  ) {
    super();
    this.tree = this.own(window.createTreeView('holdover.studio', { treeDataProvider: this }));
    this.own(this.tree.onDidChangeVisibility(this.refresh));
    this.own(feed.onDidConnect(this.refresh));
    this.own(feed.onEvent((event) => event.project_id === this.projectId && touchesArtifacts(event) && this.refresh()));
    this.own(projects.onDidChange(() => projects.current?.id !== this.projectId && this.refresh()));
  }

  getChildren(id?: string): string[] {
    return id ? [] : [...this.artifacts.keys()];
  }

  getTreeItem(id: string): TreeItem {
    const artifact = this.artifacts.get(id);
    if (!artifact) return new TreeItem('');
    return {
      id,
      label: oneLine(artifact.title),
      description: oneLine(describeArtifact(artifact)),
      tooltip: [artifact.title, artifact.file_name, artifact.notice].filter(Boolean).join('\n'),
      accessibilityInformation: { label: `${artifact.title}, ${describeArtifact(artifact)}` },
      iconPath: new ThemeIcon(kindLooks[artifact.kind].icon),
      command: { title: 'Open Artifact', command: 'holdover.openArtifact', arguments: [id] },
    };
  }

  private async load(): Promise<void> {
    const project_id = this.projects.current?.id;
    if (project_id !== this.projectId) this.show([]);
    this.projectId = project_id;
    if (!project_id || !this.tree.visible) return;
    try {
      const client = this.projects.clientFor(project_id);
      this.show(await allPages((paging) => client.call(artifactRoutes.listArtifacts, { project_id, ...paging })));
      this.tree.message = undefined;
    } catch (cause) {
      this.tree.message = HoldoverError.from(cause).explanation;
    }
  }

  /** A list that is redrawn drops clicks, so one that is the same is left alone. */
  private show(artifacts: Artifact[]): void {
    if (JSON.stringify(artifacts) === JSON.stringify([...this.artifacts.values()])) return;
    this.artifacts = new Map(artifacts.map((artifact) => [artifact.id, artifact]));
    this.changes.fire();
  }
}
