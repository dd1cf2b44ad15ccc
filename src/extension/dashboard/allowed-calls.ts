import { HoldoverError } from '../../protocol/api/errors';
import { type InputOf, routeOf } from '../../protocol/api/routes';
import type { DashboardRoute } from '../../protocol/editor/dashboard';
import type { WindowProjects } from '../projects/window-projects';

/** Makes a call for the page, which has no token. A call about an open project speaks for this window's worktree. */
export async function callForPage(
  projects: Pick<WindowProjects, 'clientFor'>,
  route: DashboardRoute,
  input: object,
): Promise<unknown> {
  if (!routeOf(route)?.dashboard) throw new HoldoverError('forbidden', `The dashboard may not call ${route}.`);
  const { project_id, id } = input as { project_id?: string; id?: string };
  return projects.clientFor(project_id ?? id ?? '').call(route, input as InputOf<DashboardRoute>);
}
