import { type Event, EventEmitter, workspace } from 'vscode';
import { type DocumentFile, suggestDocuments } from '../../client/documents';
import type { Offer } from '../../protocol/editor/chat';
import { Owner } from '../disposable';
import { noteCountOf, type OpenProject, type WindowProjects } from '../projects/window-projects';
import type { Importer } from './importer';

const namedDocuments = 5;

/** Finds the documents that an empty memory could start from, and imports them. */
export class FirstRun extends Owner {
  private readonly changes = this.own(new EventEmitter<void>());
  /** By root. Undefined while the search is under way. */
  private readonly found = new Map<string, DocumentFile[] | undefined>();

  readonly onDidChange: Event<void> = this.changes.event;

  constructor(
    private readonly projects: WindowProjects,
    private readonly importer: Importer,
  ) {
    super();
  }

  /** Starts the search when first asked, so that no folder is read before the chat is opened. */
  offerFor(project: OpenProject): Offer | undefined {
    const { root } = project;
    if (noteCountOf(project) || !workspace.isTrusted) return undefined;
    if (!root) return { count: 0, origins: [] };
    if (!this.found.has(root)) void this.search(root);
    const files = this.found.get(root);
    const shallowFirst = files?.map(({ origin }) => origin).sort((a, b) => a.split('/').length - b.split('/').length);
    return shallowFirst && { count: shallowFirst.length, origins: shallowFirst.slice(0, namedDocuments) };
  }

  async accept(): Promise<void> {
    const project = this.projects.current;
    if (!project?.root || !workspace.isTrusted) return;
    // Searched again, since files may have come and gone while the offer stood.
    const paths = (await suggestDocuments(project.root)).map(({ path }) => path);
    await this.importer.run(project, paths);
  }

  private async search(root: string): Promise<void> {
    this.found.set(root, undefined);
    this.found.set(root, await suggestDocuments(root).catch(() => []));
    this.changes.fire();
  }
}
