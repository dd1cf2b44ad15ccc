import { HoldoverError } from '../../protocol/api/errors';
import type { ProjectRecord, ProjectRecords, Records } from '../ports/store';
import { projectTitled } from '../projects/titles';
import type { ProjectSet } from './project-set';

/** It reads the same whether or not the project exists. */
function notTheKeys(): HoldoverError {
  const hint = 'Ask an admin for a key that has it, or choose one of yours.';
  return new HoldoverError('forbidden', "This is not one of the key's projects.", hint);
}

export function scopedProjects(records: Records, set: ProjectSet): ProjectRecords {
  const { projects } = records;
  const seen = (project: ProjectRecord | undefined): ProjectRecord | undefined =>
    project && set.has(project.id) ? project : undefined;
  return {
    get: async (id) => seen(await projects.get(id)),
    withKey: async (key) => seen(await projects.withKey(key)),
    listed: async () => (await projects.listed()).filter(seen),
    totals: set.inProject(projects.totals),
    insert: (project) => (seen(project) ? projects.insert(project) : Promise.reject(notTheKeys())),
    // Clients find a project by repository, title or notebook, so taking another's would bring its writes here.
    async update(project) {
      const stored = seen(await projects.get(project.id));
      if (!stored || stored.key !== project.key) throw notTheKeys();
      const { id, title, notebook_id: notebook } = project;
      const others = (await projects.listed()).filter((other) => !set.has(other.id));
      if (title !== stored.title && (await projectTitled(records, title, id)))
        throw new HoldoverError('conflict', 'That title is taken.', 'Choose another.');
      if (notebook && notebook !== stored.notebook_id && others.some((other) => other.notebook_id === notebook))
        throw new HoldoverError('conflict', 'That notebook is taken.');
      await projects.update(project);
    },
    remove: set.inProject(projects.remove),
  };
}
