import { HoldoverError } from '../../protocol/api/errors';
import type { InputOf } from '../../protocol/api/routes';
import type { DashboardRoute } from '../../protocol/editor/dashboard';
import type { WindowProjects } from '../projects/window-projects';

const allowed: Record<DashboardRoute, true> = {
  askAcross: true,
  createProject: true,
  dismissAlert: true,
  editProject: true,
  insights: true,
  listActivity: true,
  listAlerts: true,
  listCrossAnswers: true,
  listProjects: true,
  listSessions: true,
  listTags: true,
  readCrossAnswer: true,
  readProject: true,
  scanHealth: true,
  suggestDetails: true,
  syncCrossAnswer: true,
  timeline: true,
};

/** Makes a call for the page, which has no token. A call about an open project speaks for this window's worktree. */
export async function callForPage(
  projects: Pick<WindowProjects, 'clientFor'>,
  route: DashboardRoute,
  input: object,
): Promise<unknown> {
  if (!Object.hasOwn(allowed, route)) throw new HoldoverError('forbidden', `The dashboard may not call ${route}.`);
  const { project_id, id } = input as { project_id?: string; id?: string };
  return projects.clientFor(project_id ?? id ?? '').call(route, input as InputOf<DashboardRoute>);
}
