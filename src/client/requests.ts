import { type RouteName, repeatableRoutes, routes } from '../protocol/api/routes';
import type { HttpRequest } from './http';

/** Files as they were when a checkpoint was made, for one that is sent later. */
export interface FrozenFiles {
  head?: string;
  texts: [path: string, text: string][];
}

export interface Request extends HttpRequest {
  route?: RouteName;
  frozen?: FrozenFiles;
}

/** The routes whose whole work is on the caller's code. */
const aboutCode = new Set<RouteName | undefined>(['propose', 'listStale', 'confirmNote', 'notesOnFile', 'scanHealth']);
/** Those that only mark what is stale. */
const marking = new Set<RouteName | undefined>([
  'ask',
  'askModel',
  'askAcross',
  'research',
  'bootstrap',
  'search',
  'readNote',
  'listNotes',
  'listAlerts',
  'readProject',
]);

export const isMcp = ({ path }: Request): boolean => path.startsWith('/mcp');
export const needsCode = ({ route }: Request): boolean => aboutCode.has(route);
export const readsCode = (request: Request): boolean =>
  needsCode(request) || marking.has(request.route) || isMcp(request);

export function queryOf(fields: object): string {
  const given = Object.entries(fields).filter(([, value]) => value !== undefined && value !== null);
  return given.length
    ? `?${new URLSearchParams(given.map(([key, value]): [string, string] => [key, String(value)]))}`
    : '';
}

export function requestFor(route: RouteName, input: object): Request {
  const { method, path } = routes[route];
  const { id, ...rest } = input as { id?: string };
  const filled = path.replace(':id', () => encodeURIComponent(id ?? ''));
  const repeatable = method === 'GET' || repeatableRoutes.has(route);
  return method === 'GET' || method === 'DELETE'
    ? { route, method, repeatable, path: filled + queryOf(rest) }
    : { route, method, repeatable, path: filled, body: rest };
}
