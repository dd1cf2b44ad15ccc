import type { z } from 'zod';

export type Method = 'GET' | 'POST' | 'PUT' | 'DELETE';

/** All that clients and the backend must agree on about a capability. Schemas appear as types only, so that clients start without loading them. */
export interface Route<Input extends z.ZodType = z.ZodType, Output = unknown> {
  name: string;
  method: Method;
  path: string;
  /** It does no harm if it reaches the backend twice. Any GET is repeatable. */
  repeatable?: true;
  /** It is posted only because of its size, so a reader may call it like a GET. */
  question?: true;
  /** It can send its output as server-sent events: a cited answer, or the rows of an export. */
  streams?: 'answer' | 'rows';
  /** It reads the caller's code: as its whole work (`required`), or only to mark what is stale (`optional`). */
  worktree?: 'required' | 'optional';
  /** The dashboard's page may have it called. */
  dashboard?: true;
  types?: { input: Input; output: Output };
}

export type RouteTable = Record<string, Omit<Route, 'name'>>;

export function route<Input extends z.ZodType, Output>(
  method: Method,
  path: string,
): Pick<Route<Input, Output>, 'method' | 'path' | 'types'> {
  return { method, path };
}

export type NoInput = z.ZodObject<Record<never, never>>;
