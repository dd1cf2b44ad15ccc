import { randomUUID } from 'node:crypto';
import type { Uri } from 'vscode';
import type { Client } from '../../client/client';
import type { Handover, HandoverWriter } from '../../protocol/agents/handover';
import { HoldoverError } from '../../protocol/api/errors';
import { Owner } from '../disposable';
import { documentUri } from '../documents/addresses';
import { type Lens, Lenses } from '../documents/lenses';
import { type DocumentSource, MemoryFileSystem, type StoredText } from '../documents/memory-file-system';
import { openDocument } from '../documents/tabs';
import { hasCode } from '../failures';
import { counted, inert } from '../labels';
import type { WindowProjects } from '../projects/window-projects';
import type { BranchHandovers } from './branch-handovers';
import { commitCountOf, commitLinesOf, originOf } from './handover-item';

const title = 'Hand-over';
const template = 'Task: \nDone: \nNext: \n';

/** A new hand-over's tab names its project, so that its text can be saved after the window was reloaded. */
const projectOfNew = (tabId: string): string | undefined => /^new\.[\w-]+\.(.+)$/.exec(tabId)?.[1];

function lensesOf(handover: Handover): Lens[] {
  const { branch, commits_since, files } = handover;
  const command = 'holdover.showHandoverWork';
  const lenses: (Lens | false)[] = [
    { title: `$(unverified) ${inert(['Unreviewed', branch, originOf(handover)].filter(Boolean).join(' · '))}` },
    commits_since.length > 0 && {
      title: `$(git-commit) ${commitCountOf(handover)}`,
      tooltip: commitLinesOf(handover).join('\n'),
      command,
    },
    files.length > 0 && { title: `$(files) ${counted(files.length, 'file')}`, tooltip: files.join('\n'), command },
  ];
  return lenses.filter((lens) => lens !== false);
}

/** Hand-overs in editor tabs. */
export class HandoverDocuments extends Owner implements DocumentSource {
  private readonly lenses = this.own(new Lenses('handover', async (tabId) => [await this.lensesOf(tabId)]));
  /** The hand-over that a tab made, where that is not the one in its address. */
  private readonly made = new Map<string, string>();
  /** Where each tab's text goes if it has no hand-over to edit. */
  private readonly writers = new Map<string, HandoverWriter>();

  constructor(
    private readonly client: Client,
    private readonly projects: WindowProjects,
    handovers: BranchHandovers,
  ) {
    super();
    const files = this.own(new MemoryFileSystem('handover', this));
    this.own(
      handovers.onDidChange(() => {
        files.reload();
        this.lenses.reload();
      }),
    );
  }

  /** The id of the tab that shows this hand-over, or would. */
  tabIdOf({ id }: Handover): string {
    return [...this.made].find(([tabId, madeId]) => madeId === id && openDocument('handover', tabId))?.[0] ?? id;
  }

  uriOf(handover: Handover): Uri {
    return documentUri('handover', { id: this.tabIdOf(handover), title });
  }

  uriOfNew(project_id: string): Uri {
    const id = `new.${randomUUID()}.${project_id}`;
    this.writers.set(id, { project_id, started_at: new Date().toISOString() });
    return documentUri('handover', { id, title });
  }

  /** Undefined while a new one is not saved. */
  async shownIn(tabId: string): Promise<Handover | undefined> {
    const id = this.handoverIdOf(tabId);
    if (!id) return undefined;
    const projectId = this.writers.get(tabId)?.project_id;
    const client = projectId ? this.projects.clientFor(projectId) : this.client;
    const handover = await client.call('readHandover', { id });
    const { project_id, branch, saved_at } = handover;
    this.writers.set(tabId, { project_id, branch, started_at: saved_at });
    return handover;
  }

  async read(tabId: string): Promise<StoredText> {
    return { text: (await this.shownIn(tabId))?.content ?? template };
  }

  /** If an agent has replaced the hand-over meanwhile, the text is saved beside the agent's. */
  async write(tabId: string, content: string): Promise<StoredText> {
    if (!content.trim()) throw new HoldoverError('invalid_input', 'A hand-over needs text.', 'Delete it instead.');
    const id = this.handoverIdOf(tabId);
    const project_id = projectOfNew(tabId);
    const writer = this.writers.get(tabId) ?? (project_id ? { project_id } : undefined);
    try {
      if (id) return { text: (await this.client.call('editHandover', { id, content })).content };
    } catch (cause) {
      if (!writer || !hasCode(cause, 'not_found')) throw cause;
    }
    if (!writer) throw new HoldoverError('not_found', 'This hand-over is gone.');
    const saved = await this.projects.clientFor(writer.project_id).call('saveHandover', { ...writer, content });
    this.made.set(tabId, saved.id);
    this.lenses.reload();
    return { text: saved.content };
  }

  private handoverIdOf(tabId: string): string | undefined {
    return this.made.get(tabId) ?? (projectOfNew(tabId) ? undefined : tabId);
  }

  private async lensesOf(tabId: string): Promise<Lens[]> {
    const handover = await this.shownIn(tabId);
    if (handover) return lensesOf(handover);
    const tooltip = "It replaces this branch's hand-over, and needs no review";
    return [{ title: '$(save) Save for the Next Briefing', command: 'workbench.action.files.save', tooltip }];
  }
}
