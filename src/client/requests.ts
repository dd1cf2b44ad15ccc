import type { Route } from '../protocol/api/route';
import { type RouteRef, routeOf } from '../protocol/api/routes';
import type { BranchMark } from '../protocol/notes/standing';
import type { HttpRequest } from './http';

/** Files as they were when a checkpoint was made, for one that is sent later. */
export interface FrozenFiles {
  head?: string;
  branch?: BranchMark;
  texts: [path: string, text: string][];
}

export interface Request extends HttpRequest {
  route?: Route;
  frozen?: FrozenFiles;
}

export const isMcp = ({ path }: Request): boolean => path.startsWith('/mcp');
export const needsCode = ({ route }: Request): boolean => route?.worktree === 'required';
export const readsCode = (request: Request): boolean => request.route?.worktree !== undefined || isMcp(request);

export function queryOf(fields: object): string {
  const given = Object.entries(fields).filter(([, value]) => value !== undefined && value !== null);
  return given.length
    ? `?${new URLSearchParams(given.map(([key, value]): [string, string] => [key, String(value)]))}`
    : '';
}

export function requestFor(ref: RouteRef, input: object): Request {
  const route = routeOf(ref);
  const { method, path } = route;
  const { id, ...rest } = input as { id?: string };
  const filled = path.replace(':id', () => encodeURIComponent(id ?? ''));
  const repeatable = method === 'GET' || route.repeatable;
  return method === 'GET' || method === 'DELETE'
    ? { route, method, repeatable, path: filled + queryOf(rest) }
    : { route, method, repeatable, path: filled, body: rest };
}
