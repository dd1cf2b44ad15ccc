import { HoldoverError } from '../../protocol/api/errors';
import type { Page } from '../../protocol/api/fields';
import type { NewProject, Project, ProjectEdit, ProjectLocator, ProjectQuery } from '../../protocol/projects/project';
import { record } from '../activity/activity';
import { worktreeOf } from '../anchors/worktree-choice';
import { removeHandoversOf } from '../handover/shelves';
import type { Memory } from '../memory';
import { isPersonalProject } from '../notes/personal-project';
import type { ProjectRecord, Records } from '../ports/store';
import { termsOf } from '../text/terms';
import { newId } from '../values/ids';
import { pageFrom } from '../values/paging';
import type { Role } from '../values/role';
import { daysBefore } from '../values/time';
import { folded, freeTitle, projectTitled, requireFreeTitle } from './titles';

const freshDays = { green: 7, amber: 30 };

export async function requireProject(records: Records, id: string): Promise<ProjectRecord> {
  const project = await records.projects.get(id);
  if (project) return project;
  throw new HoldoverError('not_found', `There is no project ${id}.`, '`holdover projects` lists them.');
}

export function mayWriteDirectly(project: ProjectRecord, role: Role): boolean {
  return role === 'reviewer' || (project.policy.direct_writes && !isPersonalProject(project.id));
}

/** The project that a write goes to. The first write is what makes a folder's project appear in lists. */
export async function projectForWrite(memory: Memory, tx: Records, id: string): Promise<ProjectRecord> {
  const project = await requireProject(tx, id);
  if (project.listed || isPersonalProject(id)) return project;
  const listed = { ...project, listed: true, title: await freeTitle(tx, project) };
  await tx.projects.update(listed);
  await record(memory, tx, { project_id: id, type: 'project.created', message: listed.title });
  return listed;
}

async function describe(memory: Memory, project: ProjectRecord): Promise<Project> {
  const root = (await worktreeOf(memory, project.id))?.root ?? '';
  const { last_written_at: written, ...counts } = await memory.store.projects.totals(project.id, root);
  const isWithin = (days: number): boolean => written !== null && written >= daysBefore(memory.now(), days);
  const freshness = isWithin(freshDays.green) ? 'green' : isWithin(freshDays.amber) ? 'amber' : 'red';
  const { listed: _listed, ...shown } = project;
  return { ...shown, ...counts, notebook_id: project.notebook_id ?? project.id, freshness };
}

const tidyTags = (tags: string[]): string[] => [...new Set(tags.map(folded))];

export function blankProject(memory: Memory, input: NewProject, key: string | null): ProjectRecord {
  return {
    id: newId('p'),
    key,
    title: input.title,
    notebook_id: input.notebook_id ?? null,
    description: input.description ?? '',
    tags: tidyTags(input.tags ?? []),
    private: input.private ?? false,
    policy: { direct_writes: false, auto_approve_categories: [], auto_approve_agents: [] },
    listed: false,
    created_at: memory.now(),
  };
}

export async function readProject(memory: Memory, id: string): Promise<Project> {
  return describe(memory, await requireProject(memory.store, id));
}

function matches({ title, description, tags }: ProjectRecord, query: string): boolean {
  const text = folded([title, description, ...tags].join('\n'));
  const terms = new Set(termsOf(text));
  return folded(query)
    .split(/\s+/)
    .every((word) => text.includes(word) || terms.has(termsOf(word)[0] ?? ''));
}

export async function listProjects(
  memory: Memory,
  { q = '', privacy, limit, cursor }: ProjectQuery,
): Promise<Page<Project>> {
  const page = pageFrom(
    (await memory.store.projects.listed()).filter(
      (project) => matches(project, q) && !(privacy === 'shared' && project.private),
    ),
    { limit, cursor },
  );
  return { ...page, items: await Promise.all(page.items.map((project) => describe(memory, project))) };
}

/** A repository's project. One that has just been given a remote keeps the memory that it had as a folder. */
async function projectAt(memory: Memory, { root, ...locator }: ProjectLocator): Promise<ProjectRecord> {
  const { store } = memory;
  const project = await store.projects.withKey(locator.key);
  if (project && (!root || (await store.anchors.worktrees(project.id)).includes(root))) return project;
  return store.transaction(async (tx) => {
    const located = (await tx.projects.withKey(locator.key)) ?? (await claimKey(memory, tx, locator));
    if (root) await tx.anchors.addWorktree(located.id, root);
    return located;
  });
}

export async function locateProject(memory: Memory, locator: ProjectLocator): Promise<Project> {
  return describe({ ...memory, worktreeRoot: locator.root ?? memory.worktreeRoot }, await projectAt(memory, locator));
}

/** Null for a repository that has no memory, which is then left without a trace. */
export async function knownProjectId(memory: Memory, locator: ProjectLocator): Promise<string | null> {
  const { projects } = memory.store;
  const { key, former_key } = locator;
  const found =
    (await projects.withKey(key)) ??
    (former_key?.startsWith('folder:') ? await projects.withKey(former_key) : undefined);
  return found?.listed ? (await projectAt(memory, locator)).id : null;
}

async function claimKey(memory: Memory, tx: Records, locator: ProjectLocator): Promise<ProjectRecord> {
  const former = locator.former_key?.startsWith('folder:') && (await tx.projects.withKey(locator.former_key));
  const project = former ? { ...former, key: locator.key } : blankProject(memory, locator, locator.key);
  await (former ? tx.projects.update(project) : tx.projects.insert(project));
  return project;
}

/** The project with this id, or else this title in any letter case. */
export async function findProject(memory: Memory, reference: string): Promise<Project> {
  const project = (await memory.store.projects.get(reference)) ?? (await projectTitled(memory.store, reference, ''));
  if (project) return describe(memory, project);
  throw new HoldoverError('not_found', `There is no project "${reference}".`, '`holdover projects` lists them.');
}

export async function createProject(memory: Memory, input: NewProject): Promise<Project> {
  const project = blankProject(memory, input, null);
  await memory.store.transaction(async (tx) => {
    await requireFreeTitle(tx, project);
    await tx.projects.insert(project);
    await projectForWrite(memory, tx, project.id);
  });
  return describe(memory, project);
}

export async function editProject(memory: Memory, { id, policy, ...changes }: ProjectEdit): Promise<Project> {
  const project = await memory.store.transaction(async (tx) => {
    const before = await projectForWrite(memory, tx, id);
    const after = {
      ...before,
      ...changes,
      tags: tidyTags(changes.tags ?? before.tags),
      policy: { ...before.policy, ...policy },
    };
    await requireFreeTitle(tx, after);
    await tx.projects.update(after);
    if (policy?.handovers === false) await removeHandoversOf(tx, id);
    await record(memory, tx, { project_id: id, type: 'project.updated', message: after.title });
    return after;
  });
  return describe(memory, project);
}

export async function deleteProject(memory: Memory, id: string): Promise<void> {
  await memory.store.transaction(async (tx) => {
    const { title } = await requireProject(tx, id);
    await tx.projects.remove(id);
    await record(memory, tx, { project_id: id, type: 'project.deleted', message: title });
  });
  await memory.store.scrub();
}
