import { commands, ProgressLocation, type QuickPickItem, Uri, window, workspace } from 'vscode';
import { suggestDocuments } from '../../client/documents';
import { formatNames } from '../../protocol/notes/source-formats';
import { counted, inert } from '../labels';
import type { ProjectPicker } from '../projects/project-picker';
import type { OpenProject, WindowProjects } from '../projects/window-projects';
import type { Importer, ImportOutcome } from './importer';

type Source = QuickPickItem & { paths: () => PromiseLike<string[] | undefined> };

async function browse({ folder }: OpenProject, folders: boolean): Promise<string[] | undefined> {
  const uris = await window.showOpenDialog({
    canSelectFiles: !folders,
    canSelectFolders: folders,
    canSelectMany: true,
    defaultUri: folder ? Uri.file(folder) : undefined,
    openLabel: 'Import',
  });
  return uris?.map(({ fsPath }) => fsPath);
}

/** A way to import that a command of its own takes over. */
export interface ImportChoice {
  label: string;
  command: string;
}

async function sourcesFor(project: OpenProject, choices: ImportChoice[]): Promise<Source[]> {
  const { folder, root } = project;
  const active = window.activeTextEditor?.document.uri;
  const suggested = root ? await suggestDocuments(root).catch(() => []) : [];
  const sources: (Source | false)[] = [
    suggested.length > 0 && {
      label: '$(book) README, docs and decision records',
      detail: 'With CLAUDE.md, AGENTS.md, Cursor rules and memory.jsonl',
      description: counted(suggested.length, 'document'),
      paths: async () => suggested.map(({ path }) => path),
    },
    folder !== undefined && {
      label: '$(root-folder) Every document in this folder',
      detail: formatNames,
      paths: async () => [folder],
    },
    active?.scheme === 'file' && {
      label: '$(file) The open file',
      description: inert(workspace.asRelativePath(active)),
      paths: async () => [active.fsPath],
    },
    { label: '$(files) Choose files…', paths: () => browse(project, false) },
    { label: '$(folder-opened) Choose folders…', paths: () => browse(project, true) },
    ...choices.map(({ label, command }) => ({
      label,
      paths: async () => void (await commands.executeCommand(command)),
    })),
  ];
  return sources.filter((source) => source !== false);
}

/** Import from the palette or the Explorer, with its progress and outcome in notifications. */
export class ImportCommand {
  constructor(
    private readonly importer: Importer,
    private readonly projects: WindowProjects,
    private readonly picker: ProjectPicker,
    private readonly choices: ImportChoice[],
  ) {}

  async run(uris: Uri[]): Promise<void> {
    if (!workspace.isTrusted) return void this.askForTrust();
    const current = await this.picker.currentOrChosen();
    if (!current) return;

    const batches = new Map<string, { project: OpenProject; paths: string[] }>();
    for (const { fsPath } of uris) {
      const project = this.projects.holding(fsPath) ?? current;
      const batch = batches.get(project.id) ?? { project, paths: [] };
      batch.paths.push(fsPath);
      batches.set(project.id, batch);
    }
    if (!uris.length) {
      const placeHolder = `Import into the memory of ${inert(current.title)}`;
      const paths = await (await window.showQuickPick(sourcesFor(current, this.choices), { placeHolder }))?.paths();
      if (paths) batches.set(current.id, { project: current, paths });
    }
    for (const { project, paths } of batches.values()) void this.announce(await this.withProgress(project, paths));
  }

  private withProgress(project: OpenProject, paths: string[]): Thenable<ImportOutcome> {
    const title = `Importing into ${inert(project.title)}`;
    const options = { location: ProgressLocation.Notification, title, cancellable: true };
    return window.withProgress(options, (progress, token) => {
      let reported = 0;
      const cancelling = token.onCancellationRequested(() => this.importer.cancel());
      const reporting = this.importer.onDidChange((state) => {
        if (state?.phase !== 'running' || !state.total) return;
        const increment = ((state.done - reported) / state.total) * 100;
        progress.report({ increment, message: `${state.done} of ${state.total}` });
        reported = state.done;
      });
      return this.importer.run(project, paths).finally(() => {
        cancelling.dispose();
        reporting.dispose();
      });
    });
  }

  private async announce({ summary, hasRemarks }: ImportOutcome): Promise<void> {
    const choice = await window.showInformationMessage(summary, ...(hasRemarks ? ['Show Details'] : []));
    if (choice) await commands.executeCommand('holdover.showLog');
  }

  private async askForTrust(): Promise<void> {
    const choice = await window.showWarningMessage('Trust this workspace to import from it.', 'Manage Trust');
    if (choice) await commands.executeCommand('workbench.trust.manage');
  }
}
