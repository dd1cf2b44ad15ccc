import type { Memory } from '../../memory/memory';
import { findProject } from '../../memory/projects/projects';
import type { Profile, ResultForm } from '../../protocol/agents/mcp';
import { HoldoverError } from '../../protocol/api/errors';

/** What a connection says for all its calls. */
export interface Scope {
  profile: Profile;
  results: ResultForm;
  /** A project's id or title. */
  project?: string;
  agent?: string;
  /** An id of the client's own choosing, and when it connected. With them, it replaces no hand-over left since. */
  connection?: string;
  connected_at?: string;
}

/** The project that is named, or else the only one that there is. */
export async function projectMeant(memory: Memory, reference: string | undefined): Promise<string | undefined> {
  if (reference) return (await findProject(memory, reference)).id;
  const items = await memory.store.projects.listed();
  return items.length === 1 ? items[0]?.id : undefined;
}

export async function requireProjectMeant(memory: Memory, reference: string | undefined): Promise<string> {
  const meant = await projectMeant(memory, reference);
  if (meant) return meant;
  const known = (await memory.store.projects.listed())
    .filter((project) => !project.private)
    .slice(0, 20)
    .map((project) => `${project.id} (${project.title})`)
    .join(', ');
  const hint = known
    ? `Pass project_id, one of: ${known}.`
    : 'There is none yet. Run `holdover import` in a repository.';
  throw new HoldoverError('invalid_input', 'Which project is meant?', hint);
}
