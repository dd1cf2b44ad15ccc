import { type QuickPickItem, QuickPickItemKind, window } from 'vscode';
import { allPages, type Client } from '../../client/client';
import type { Project } from '../../protocol/projects/project';
import { counted, inert } from '../labels';
import { noteCountOf, type OpenProject, type WindowProjects } from './window-projects';

type Choice = QuickPickItem & { id?: string };

function section(label: string, projects: Project[]): Choice[] {
  const choices = projects.map((project) => ({
    id: project.id,
    label: inert(project.title),
    description: counted(noteCountOf(project), 'note'),
    detail: project.key ? inert(project.key.replace(/^\w+:/, '')) : undefined,
  }));
  return choices.length ? [{ label, kind: QuickPickItemKind.Separator }, ...choices] : [];
}

export class ProjectPicker {
  constructor(
    private readonly client: Client,
    private readonly projects: WindowProjects,
  ) {}

  async choose(): Promise<OpenProject | undefined> {
    await this.projects.refresh();
    const known = await allPages((paging) => this.client.call('listProjects', paging));
    const open = this.projects.all.filter(({ folder }) => folder);
    const others = known.filter(({ id }) => !open.some((project) => project.id === id));
    if (!open.length && !others.length) {
      void window.showInformationMessage('Holdover has no projects yet. Open a folder to start its memory.');
      return undefined;
    }
    const choice = await window.showQuickPick(
      [...section('In this window', open), ...section('Other projects', others)],
      { placeHolder: 'Choose the project whose memory to use', matchOnDetail: true },
    );
    if (!choice?.id) return undefined;
    await this.projects.choose(choice.id);
    return this.projects.current;
  }

  /** The project that a command acts on. Asks for one when the window has none. */
  async currentOrChosen(): Promise<OpenProject | undefined> {
    await this.projects.ready();
    return this.projects.current ?? this.choose();
  }
}
