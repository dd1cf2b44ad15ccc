import { HoldoverError } from '../../protocol/api/errors';
import type { Checkpoint } from '../../protocol/review/checkpoint';
import type { ProjectRecord, Records } from '../ports/store';

/** The projects that this one may hear from. Every way across projects starts here, so none reaches a private one. */
export async function otherProjects(records: Records, projectId: string | undefined): Promise<ProjectRecord[]> {
  return (await records.projects.listed()).filter((project) => project.id !== projectId && !project.private);
}

/** The projects with these ids, or linked to notebooks with these ids. */
export async function requireNotebooks(records: Records, ids: string[]): Promise<ProjectRecord[]> {
  const listed = ids.length ? await records.projects.listed() : [];
  return [...new Set(ids)].map((id) => {
    const project = listed.find((known) => known.id === id) ?? listed.find((known) => known.notebook_id === id);
    if (project) return project;
    throw new HoldoverError('not_found', `There is no project or notebook ${id}.`, '`holdover projects` lists them.');
  });
}

/** The projects that get a copy of an approved checkpoint. A private project gives none, and gets one only by name. */
export async function recipientsOf(
  records: Records,
  {
    project_id,
    cross_project,
    target_notebook_ids: targets,
  }: Pick<Checkpoint, 'project_id' | 'cross_project' | 'target_notebook_ids'>,
): Promise<string[]> {
  if (!cross_project || (await records.projects.get(project_id))?.private) return [];
  const isNamed = ({ id, notebook_id }: ProjectRecord): boolean =>
    targets.includes(id) || targets.includes(notebook_id ?? '');
  const recipients = targets.length
    ? (await records.projects.listed()).filter(isNamed)
    : await otherProjects(records, project_id);
  return recipients.map(({ id }) => id).filter((id) => id !== project_id);
}
