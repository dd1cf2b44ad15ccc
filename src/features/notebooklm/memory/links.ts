import type { Shelf } from '../../../memory/ports/shelf';
import type { ProjectRecord, Records } from '../../../memory/ports/store';
import { requireProject } from '../../../memory/projects/projects';
import type { Role } from '../../../memory/values/role';
import { HoldoverError } from '../../../protocol/api/errors';
import type { NotebookChoice, NotebookLink } from '../protocol/notebooklm';
import { notebookLink } from '../protocol/notebooklm';

export type Link = NotebookLink & { notebookId: string };

/** A project's own notebook, or with `link` the one at Google. */
export interface NotebookLocation {
  projectId: string;
  link?: Link;
}

export const linkShelf = (records: Records): Shelf<NotebookLink> => records.shelf('notebooklm-links', notebookLink);

/** A project shows its own id as `notebook_id` when it has no other, and clients may send that back. */
export const linkedIdOf = ({ id, notebook_id }: ProjectRecord): string | null =>
  notebook_id === id ? null : notebook_id;

/** What the user allowed holds for the notebook that it was allowed for, however `notebook_id` is changed later. */
export async function readLink(records: Records, projectId: string): Promise<NotebookLink> {
  const notebookId = linkedIdOf(await requireProject(records, projectId));
  const stored = (await linkShelf(records).get(projectId))?.value;
  if (stored?.notebookId === notebookId) return { ...stored, projectId };
  return { projectId, notebookId, title: null, profile: stored?.profile ?? null, push: false, agentsMayChange: false };
}

export async function requireLink(records: Records, projectId: string, need = 'This'): Promise<Link> {
  const { notebookId, ...link } = await readLink(records, projectId);
  if (notebookId) return { ...link, notebookId };
  throw new HoldoverError(
    'conflict',
    `${need} needs NotebookLM, and the project is not linked to a notebook there.`,
    'Link one with `holdover notebooklm link`, or with "Holdover: NotebookLM" in the editor.',
  );
}

/** The project with this id, or the one that is linked to the notebook with this id. */
export async function projectOfNotebook(records: Records, id: string): Promise<ProjectRecord> {
  const project =
    (await records.projects.get(id)) ?? (await records.projects.listed()).find(({ notebook_id }) => notebook_id === id);
  if (project) return project;
  throw new HoldoverError(
    'not_found',
    `There is no project ${id}, and none is linked to a notebook with that id.`,
    'Link a project to it first, with `holdover notebooklm link` or as its `notebook_id`.',
  );
}

export async function locationOf(
  records: Records,
  { notebookId, provider }: NotebookChoice,
): Promise<NotebookLocation> {
  const { id: projectId } = await projectOfNotebook(records, notebookId);
  const isLocal = provider ? provider === 'local' : projectId === notebookId;
  return isLocal ? { projectId } : { projectId, link: await requireLink(records, projectId) };
}

export function requireMayChange({ agentsMayChange }: NotebookLink, role: Role): void {
  if (role !== 'agent' || agentsMayChange) return;
  throw new HoldoverError(
    'forbidden',
    'An agent may not change the NotebookLM notebook.',
    'Ask the user to do it, or to allow it with `holdover notebooklm link --agents`.',
  );
}
