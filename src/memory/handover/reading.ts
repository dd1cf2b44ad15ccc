import type { Handover, HandoverQuery } from '../../protocol/agents/handover';
import { HoldoverError } from '../../protocol/api/errors';
import type { Commit } from '../../protocol/notes/worktree';
import { worktreeOf } from '../anchors/worktree-choice';
import type { Memory } from '../memory';
import type { Entry } from '../ports/shelf';
import type { Records } from '../ports/store';
import { requireProject } from '../projects/projects';
import { daysBefore } from '../values/time';
import { handoversIn, keptDays, maySee, type StoredHandover } from './shelves';

export async function branchOf(memory: Memory, projectId: string): Promise<string> {
  return (await (await worktreeOf(memory, projectId))?.branch()) ?? '';
}

/** The caller's own, newest first. */
export async function ownHandovers(
  memory: Memory,
  records: Records,
  projectId: string,
): Promise<Entry<StoredHandover>[]> {
  return (await handoversIn(records).all(projectId))
    .filter(({ value }) => maySee(memory, value))
    .sort((a, b) => b.value.saved_at.localeCompare(a.value.saved_at));
}

export async function requireHandover(memory: Memory, records: Records, id: string): Promise<Entry<StoredHandover>> {
  const entry = await handoversIn(records).get(id);
  if (entry && maySee(memory, entry.value)) return entry;
  throw new HoldoverError('not_found', `There is no hand-over ${id}.`, 'A newer one may have replaced it.');
}

/** After a rebase its commit is gone from the branch, and the authors' dates decide. */
function commitsSince({ commit, saved_at }: StoredHandover, latest: Commit[]): Commit[] {
  const at = latest.findIndex(({ hash }) => hash === commit);
  if (at >= 0) return latest.slice(0, at);
  return commit ? latest.filter(({ date }) => Date.parse(date) > Date.parse(saved_at) - 1_000) : latest;
}

export async function describeHandover(memory: Memory, entry: Entry<StoredHandover>): Promise<Handover> {
  const { author: _author, conversation: _conversation, commit: _commit, ...shown } = entry.value;
  const project_id = entry.project_id ?? '';
  const worktree = await worktreeOf(memory, project_id);
  const isCheckedOut = worktree && ((await worktree.branch()) ?? '') === shown.branch;
  const commits = isCheckedOut ? commitsSince(entry.value, await worktree.commits()) : [];
  const subjects = commits.length ? await memory.redact(commits.map(({ subject }) => subject)) : [];
  return {
    ...shown,
    id: entry.id,
    project_id,
    expires_at: daysBefore(shown.saved_at, -keptDays),
    commits_since: commits.map(({ hash }, at) => ({ hash, subject: subjects[at]?.text ?? '' })),
  };
}

/** Newest first. A branch has several only after agents worked on it at once. */
export async function listHandovers(memory: Memory, query: HandoverQuery): Promise<Handover[]> {
  await requireProject(memory.store, query.project_id);
  const own = await ownHandovers(memory, memory.store, query.project_id);
  if (own.length === 0) return [];
  const branch = query.branch ?? (await branchOf(memory, query.project_id));
  const wanted = own.filter(({ value }) => query.branches === 'all' || value.branch === branch);
  return Promise.all(wanted.map((entry) => describeHandover(memory, entry)));
}

export async function readHandover(memory: Memory, id: string): Promise<Handover> {
  return describeHandover(memory, await requireHandover(memory, memory.store, id));
}
