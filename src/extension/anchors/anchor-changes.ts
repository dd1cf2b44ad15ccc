import { type Event, EventEmitter, type Uri, window, workspace } from 'vscode';
import { coalesce } from '../coalesce';
import { Owner } from '../disposable';
import type { LiveFeed } from '../live-feed';
import type { WindowProjects } from '../projects/window-projects';

/** A branch switch or a build changes files by the thousand. */
const gatherMs = 300;
/** The backend runs git to check anchors, so following git's own files could go on for ever. It never moves HEAD. */
const unwatched = /\/(\.git(?!\/(logs\/)?HEAD$)|node_modules)(\/|$)/;

/** Says when a note may have gone stale, recovered or moved. The backend stores no staleness, so it cannot say. */
export class AnchorChanges extends Owner {
  private readonly changes = this.own(new EventEmitter<void>());
  private scope = '';

  readonly onDidChange: Event<void> = this.changes.event;

  constructor(projects: WindowProjects, feed: LiveFeed) {
    super();
    const announce = coalesce(async () => this.changes.fire(), gatherMs);
    const onFile = ({ scheme, path }: Uri): unknown => scheme === 'file' && !unwatched.test(path) && announce();
    const watcher = this.own(workspace.createFileSystemWatcher('**/*'));
    for (const onEvent of [watcher.onDidChange, watcher.onDidCreate, watcher.onDidDelete]) this.own(onEvent(onFile));
    this.own(workspace.onDidSaveTextDocument(({ uri }) => onFile(uri)));
    this.own(window.onDidChangeWindowState(({ focused }) => focused && announce()));
    this.own(feed.onDidConnect(announce));
    this.own(
      feed.onEvent(({ project_id, type }) => {
        if (projects.find(project_id) && /^(note\.|import\.|checkpoint\.(approved|undone))/.test(type)) void announce();
      }),
    );
    this.own(
      projects.onDidChange(() => {
        const scope = JSON.stringify([workspace.isTrusted, projects.all.map(({ id, root }) => [id, root])]);
        if (scope !== this.scope) void announce();
        this.scope = scope;
      }),
    );
  }
}
