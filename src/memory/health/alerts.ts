import { hash } from 'node:crypto';
import { HoldoverError } from '../../protocol/api/errors';
import type { Page } from '../../protocol/api/fields';
import type { StaleNote } from '../../protocol/notes/anchor';
import { formatFileReference } from '../../protocol/notes/file-reference';
import type { Alert, AlertQuery } from '../../protocol/projects/health';
import { record } from '../activity/activity';
import { listStale } from '../anchors/stale-review';
import { worktreeOf } from '../anchors/worktree-choice';
import { pinnedOverflow } from '../briefing/pinned';
import type { Memory } from '../memory';
import type { AlertRecord } from '../ports/health-records';
import type { ProjectRecord } from '../ports/store';
import { requireProject } from '../projects/projects';
import { newId } from '../values/ids';
import { pageFrom } from '../values/paging';
import { daysBefore } from '../values/time';

type Problem = Pick<AlertRecord, 'kind' | 'note_id' | 'message' | 'cause' | 'worktree'>;

const outdatedDays = 180;
const bootstrapDays = 14;

function staleProblem({ note, changes }: StaleNote, worktree: string): Problem {
  const cause = `${note.id} ${hash('sha1', JSON.stringify(changes.map(({ status, new_code }) => [status, new_code])))}`;
  const places = changes.map(
    (change) => `${formatFileReference(change)} ${change.status === 'gone' ? 'is gone' : 'has changed'}`,
  );
  const kind = note.kind === 'imported' ? 'stale_source' : 'stale_anchor';
  return { kind, note_id: note.id, cause, worktree, message: `"${note.title}": ${places.join(', ')}.` };
}

async function problemsOf(memory: Memory, project: ProjectRecord, worktree: string): Promise<Problem[]> {
  const { store } = memory;
  const stale = (await listStale(memory, project.id)).map((note) => staleProblem(note, worktree));
  const outdated = (await store.usage.unusedSince(project.id, daysBefore(memory.now(), outdatedDays))).map(
    ({ id, title, updated_at }): Problem => ({
      kind: 'outdated_checkpoint',
      note_id: id,
      cause: `${id} ${updated_at}`,
      worktree: '',
      message: `"${title}" has not been cited, changed or confirmed for ${outdatedDays} days.`,
    }),
  );
  const [session] = (await store.journal.sessions({ project_id: project.id, limit: 1 })).items;
  const since = session?.started_at ?? project.created_at;
  const message = `No briefing was asked for in ${bootstrapDays} days. Check that your agents call bootstrap.`;
  const unbriefed: Problem[] =
    since < daysBefore(memory.now(), bootstrapDays)
      ? [{ kind: 'missing_bootstrap', note_id: null, cause: since, worktree: '', message }]
      : [];
  const overflow = await pinnedOverflow(memory, project.id);
  const overpinned: Problem[] = overflow
    ? [{ kind: 'pinned_overflow', note_id: null, cause: `${worktree} ${overflow}`, worktree, message: overflow }]
    : [];

  return [...stale, ...outdated, ...unbriefed, ...overpinned];
}

const rootFor = async (memory: Memory, projectId: string): Promise<string> =>
  (await worktreeOf(memory, projectId))?.root ?? '';

async function scanProject(memory: Memory, project: ProjectRecord): Promise<void> {
  const root = await rootFor(memory, project.id);
  const problems = await problemsOf(memory, project, root);
  const keyOf = ({ kind, cause }: Problem): string => `${kind} ${cause}`;
  await memory.store.transaction(async (tx) => {
    const stored = await tx.alerts.of(project.id, root);
    const [known, present] = [new Set(stored.map(keyOf)), new Set(problems.map(keyOf))];
    const solved = stored.filter((alert) => !present.has(keyOf(alert))).map(({ id }) => id);
    const fresh = problems.filter((problem) => !known.has(keyOf(problem)));
    await tx.alerts.remove(solved);
    await tx.alerts.insert(
      fresh.map((problem) => ({
        ...problem,
        id: newId('a'),
        project_id: project.id,
        dismissed: false,
        created_at: memory.now(),
      })),
    );
    if (fresh.length + solved.length === 0) return;
    await record(memory, tx, {
      project_id: project.id,
      type: 'health.scanned',
      message: `${fresh.length} new, ${solved.length} solved`,
    });
  });
}

async function chosenProjects({ store }: Memory, projectId: string | undefined): Promise<ProjectRecord[]> {
  return projectId ? [await requireProject(store, projectId)] : store.projects.listed();
}

/** The alerts of the last scan in the caller's worktree. */
export async function listAlerts(
  memory: Memory,
  { project_id, status, limit, cursor }: AlertQuery,
): Promise<Page<Alert>> {
  const alerts: Alert[] = [];
  for (const { id } of await chosenProjects(memory, project_id)) {
    for (const alert of await memory.store.alerts.of(id, await rootFor(memory, id)))
      if (alert.dismissed === (status === 'dismissed')) alerts.push(alert);
  }
  return pageFrom(alerts, { limit, cursor });
}

/** Raises an alert for each new problem, drops those that are solved, and returns the open ones. */
export async function scanHealth(memory: Memory, projectId: string | undefined): Promise<Page<Alert>> {
  for (const project of await chosenProjects(memory, projectId)) if (project.listed) await scanProject(memory, project);
  return listAlerts(memory, { project_id: projectId, status: 'open', limit: Infinity });
}

/** Dismissing hides an alert until its cause changes. A deleted one returns with the next scan. */
export function closeAlert(memory: Memory, id: string, how: 'dismiss' | 'delete'): Promise<Alert> {
  return memory.store.transaction(async (tx) => {
    const alert = await tx.alerts.get(id);
    if (!alert)
      throw new HoldoverError('not_found', `There is no alert ${id}.`, 'A later scan may have found it solved.');
    await (how === 'dismiss' ? tx.alerts.dismiss(id) : tx.alerts.remove([id]));
    await record(memory, tx, {
      project_id: alert.project_id,
      type: 'health.dismissed',
      message: alert.message,
      note_id: alert.note_id,
    });
    return { ...alert, dismissed: true };
  });
}
