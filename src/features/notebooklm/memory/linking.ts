import { record } from '../../../memory/activity/activity';
import type { Memory } from '../../../memory/memory';
import { createProject, projectForWrite } from '../../../memory/projects/projects';
import { requireFreeTitle } from '../../../memory/projects/titles';
import { HoldoverError } from '../../../protocol/api/errors';
import type { LinkEdit, NewNotebook, Notebook, NotebookLink } from '../protocol/notebooklm';
import type { OpenAccount } from './account';
import { linkedIdOf, linkShelf, readLink, requireLink } from './links';
import { queuePush } from './push-queue';

type Changes = Partial<Omit<NotebookLink, 'projectId'>>;

/** People copy the address from their browser. */
const idIn = (given: string): string => /^https?:\/\/.*?\/notebook\/([\w-]+)/i.exec(given.trim())?.[1] ?? given.trim();

function saveLink(memory: Memory, projectId: string, changes: Changes): Promise<NotebookLink> {
  return memory.store.transaction(async (tx) => {
    const project = await projectForWrite(memory, tx, projectId);
    if (changes.notebookId !== undefined) await tx.projects.update({ ...project, notebook_id: changes.notebookId });
    const given = Object.entries(changes).filter(([, value]) => value !== undefined);
    const link: NotebookLink = { ...(await readLink(tx, projectId)), ...Object.fromEntries(given) };
    if (link.push || link.agentsMayChange) await requireLink(tx, projectId);
    await linkShelf(tx).put({ id: projectId, project_id: projectId, value: link });
    await record(memory, tx, { project_id: projectId, type: 'project.updated', message: project.title });
    if (changes.push) await queuePush(memory, tx, projectId);
    return link;
  });
}

/** A notebook is looked up before it is linked, and again for another profile, so that a slip shows at once. */
export async function editLink(memory: Memory, open: OpenAccount, { id, ...edit }: LinkEdit): Promise<NotebookLink> {
  const before = await readLink(memory.store, id);
  const { notebookId = before.notebookId, profile = before.profile } = edit;
  if (!notebookId || (!edit.notebookId && profile === before.profile)) return saveLink(memory, id, edit);
  const found = await open(profile).notebook(idIn(notebookId)).contents();
  const other = (await memory.store.projects.listed()).find(
    (known) => known.id !== id && known.notebook_id === found.id,
  );
  if (other && found.id !== before.notebookId)
    throw new HoldoverError(
      'conflict',
      `"${other.title}" is linked to that notebook already.`,
      'Unlink it there first.',
    );
  return saveLink(memory, id, { ...edit, notebookId: found.id, title: found.title });
}

/** A local notebook is a project. One at Google is linked to a project, a new one if none is named. */
export async function createNotebook(memory: Memory, open: OpenAccount, given: NewNotebook): Promise<Notebook> {
  const { title, provider, projectId } = given;
  if (provider === 'local') {
    if (projectId)
      throw new HoldoverError('invalid_input', 'A project has its local notebook already.', 'Leave projectId out.');
    const { id } = await createProject(memory, { title });
    return { id, title, provider, projectId: id };
  }
  // What could be refused here is checked first, so that no notebook is left behind at Google.
  if (!projectId) await requireFreeTitle(memory.store, { id: '', title });
  const before = projectId ? await readLink(memory.store, projectId) : undefined;
  const profile = given.profile ?? before?.profile ?? null;
  const made = await open(profile).create(title);
  const owner = projectId ?? (await createProject(memory, { title })).id;
  await saveLink(memory, owner, { notebookId: made.id, title: made.title, profile });
  return { ...made, provider, projectId: owner };
}

/** Each project's own notebook, and the one that it is linked to. */
export async function knownNotebooks({ store }: Memory): Promise<Notebook[]> {
  const links = new Map((await linkShelf(store).all()).map(({ value }) => [value.notebookId, value.title]));
  return (await store.projects.listed()).flatMap((project): Notebook[] => {
    const { id: projectId, title } = project;
    const id = linkedIdOf(project);
    const local: Notebook = { id: projectId, title, provider: 'local', projectId };
    return id ? [local, { id, title: links.get(id) ?? title, provider: 'notebooklm', projectId }] : [local];
  });
}
