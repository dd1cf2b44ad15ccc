import {
  commands,
  type Disposable,
  type LogOutputChannel,
  type QuickPickItem,
  QuickPickItemKind,
  Range,
  Uri,
  window,
} from 'vscode';
import type { Client } from '../../client/client';
import type { Handover } from '../../protocol/agents/handover';
import { HoldoverError } from '../../protocol/api/errors';
import { registerHandlers } from '../command-handlers';
import { Owner } from '../disposable';
import { idOf } from '../documents/addresses';
import { closeTabs } from '../documents/tabs';
import { inert, shortened } from '../labels';
import type { ProjectPicker } from '../projects/project-picker';
import type { WindowProjects } from '../projects/window-projects';
import type { SourceOpener } from '../search/source-opener';
import type { BranchHandovers } from './branch-handovers';
import { HandoverDocuments } from './handover-documents';
import { commitLinesOf, originOf } from './handover-item';

interface HandoverParts {
  client: Client;
  projects: WindowProjects;
  picker: ProjectPicker;
  opener: SourceOpener;
  handovers: BranchHandovers;
  log: LogOutputChannel;
}

/** A row passes its hand-over, a tab its address, and the palette nothing. */
type Target = Handover | Uri | undefined;

/** The hand-over's tab and commands. */
export function registerHandover({ client, projects, picker, opener, handovers, log }: HandoverParts): Disposable {
  const owner = new Owner();
  const documents = owner.own(new HandoverDocuments(client, projects, handovers));

  async function write(): Promise<void> {
    const project = await picker.currentOrChosen();
    if (!project) return;
    if (project.policy.handovers === false) {
      const hint = "Turn them on in the project's details, in the dashboard.";
      throw new HoldoverError('conflict', 'Hand-overs are turned off in this project.', hint);
    }
    await window.showTextDocument(documents.uriOfNew(project.id), { preview: false, selection: new Range(0, 6, 0, 6) });
  }

  async function pick(): Promise<Handover | undefined> {
    const project = await picker.currentOrChosen();
    if (!project) return undefined;
    const { items } = await projects.clientFor(project).call('listHandovers', { project_id: project.id });
    if (items.length === 1) return items[0];
    if (!items.length) {
      const choice = window.showInformationMessage('This branch has no hand-over.', 'Write One');
      return void choice.then((chosen) => chosen && commands.executeCommand('holdover.writeHandover'));
    }
    const choices = items.map((item) => ({
      item,
      label: inert(originOf(item)),
      detail: inert(shortened(item.content, 200)),
    }));
    return (await window.showQuickPick(choices, { placeHolder: 'Which hand-over?' }))?.item;
  }

  const on =
    (act: (handover: Handover, target: Target) => Promise<unknown>) =>
    async (target: Target): Promise<void> => {
      if (target && !(target instanceof Uri)) return void (await act(target, target));
      const tabId = idOf('handover', target ?? window.activeTextEditor?.document.uri);
      const handover = tabId ? await documents.shownIn(tabId) : await pick();
      if (handover) await act(handover, target);
      else if (tabId) void window.showInformationMessage('This hand-over is not saved yet.');
    };

  async function remove(handover: Handover): Promise<void> {
    const detail = 'The next briefing will not have it. This cannot be undone.';
    if (!(await window.showWarningMessage('Delete the hand-over?', { modal: true, detail }, 'Delete'))) return;
    await client.call('deleteHandover', { id: handover.id });
    await closeTabs('handover', documents.tabIdOf(handover));
  }

  async function showWork(handover: Handover): Promise<void> {
    const kind = QuickPickItemKind.Separator;
    const choices: (QuickPickItem & { file?: string })[] = [
      { label: 'Commits since', kind },
      ...commitLinesOf(handover).map((line) => ({ label: `$(git-commit) ${inert(line)}` })),
      { label: 'Files', kind },
      ...handover.files.map((file) => ({ label: `$(file) ${inert(file)}`, file })),
    ];
    const choice = await window.showQuickPick(choices, { placeHolder: 'Choose a file to open it' });
    if (choice?.file) await opener.openReference(handover.project_id, choice.file);
  }

  owner.own(
    registerHandlers(log, {
      showHandover: on(async (handover, row) =>
        window.showTextDocument(documents.uriOf(handover), { preserveFocus: row === handover }),
      ),
      editHandover: on(async (handover) => window.showTextDocument(documents.uriOf(handover), { preview: false })),
      writeHandover: write,
      deleteHandover: on(remove),
      showHandoverWork: on(showWork),
    }),
  );
  return owner;
}
