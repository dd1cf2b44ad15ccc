import { type Event, EventEmitter, type LogOutputChannel, workspace } from 'vscode';
import { collectDocuments } from '../../client/documents';
import { importDocuments } from '../../client/import';
import { HoldoverError } from '../../protocol/api/errors';
import type { ImportState } from '../../protocol/editor/chat';
import type { ImportResult } from '../../protocol/notes/import';
import { Owner } from '../disposable';
import { counted } from '../labels';
import type { OpenProject, WindowProjects } from '../projects/window-projects';

/** The chat lists this many skipped files. The log has them all. */
const listedRemarks = 50;

function summaryOf({ added, updated, unchanged, skipped }: ImportResult, stopped: boolean): string {
  const others = Object.entries({ updated, unchanged, skipped: skipped.length })
    .filter(([, count]) => count)
    .map(([outcome, count]) => `, ${count.toLocaleString('en')} ${outcome}`);
  return `${stopped ? 'Import stopped. ' : ''}${counted(added, 'document')} added${others.join('')}.`;
}

export interface ImportOutcome {
  summary: string;
  hasRemarks: boolean;
}

/** Runs one import at a time, and keeps its state for whoever shows it. */
export class Importer extends Owner {
  private readonly changes = this.own(new EventEmitter<ImportState | undefined>());
  private running?: AbortController;
  private latest?: { projectId: string; state: ImportState };

  readonly onDidChange: Event<ImportState | undefined> = this.changes.event;

  constructor(
    private readonly projects: WindowProjects,
    private readonly log: LogOutputChannel,
  ) {
    super();
    this.own({ dispose: () => this.cancel() });
  }

  stateOf(projectId: string): ImportState | undefined {
    return this.latest?.projectId === projectId ? this.latest.state : undefined;
  }

  async run(project: OpenProject, paths: string[]): Promise<ImportOutcome> {
    if (!workspace.isTrusted) throw new HoldoverError('forbidden', 'Trust this workspace to import from it.');
    if (this.running) throw new HoldoverError('conflict', 'An import is under way.', 'Wait for it, or cancel it.');
    this.running = new AbortController();
    const { signal } = this.running;
    const onProgress = (done: number, total: number): void => this.set(project.id, { phase: 'running', done, total });
    try {
      onProgress(0, 0);
      const documents = await collectDocuments(project.root, paths);
      onProgress(0, documents.files.length);
      const client = this.projects.clientFor(project);
      const result = await importDocuments(client, project.id, documents, { onProgress, signal });
      return this.finish(project, result, signal.aborted);
    } catch (cause) {
      this.clear();
      throw cause;
    } finally {
      this.running = undefined;
    }
  }

  cancel(): void {
    this.running?.abort();
  }

  /** Hides the outcome of the last import. */
  dismiss(): void {
    if (this.latest && !this.running) this.clear();
  }

  private clear(): void {
    this.latest = undefined;
    this.changes.fire(undefined);
  }

  private finish(project: OpenProject, result: ImportResult, stopped: boolean): ImportOutcome {
    const { skipped, warnings } = result;
    const summary = summaryOf(result, stopped);
    const lines = [
      ...warnings.map(({ origin, reason }) => `  Warning, ${origin}: ${reason}`),
      ...skipped.map(({ origin, reason }) => `  Skipped ${origin}: ${reason}`),
    ];
    this.log.info([`Import into ${project.title}: ${summary}`, ...lines].join('\n'));
    const remarks = { skipped: skipped.slice(0, listedRemarks), warnings: warnings.slice(0, listedRemarks) };
    this.set(project.id, { phase: 'finished', summary, remarks });
    return { summary, hasRemarks: lines.length > 0 };
  }

  private set(projectId: string, state: ImportState): void {
    this.latest = { projectId, state };
    this.changes.fire(state);
  }
}
