import type { z } from 'zod';

export type Method = 'GET' | 'POST' | 'PUT' | 'DELETE';

/** Where a capability is served. Schemas appear as types only, so that clients start without loading them. */
export interface Route<Input extends z.ZodType = z.ZodType, Output = unknown> {
  method: Method;
  path: string;
  types?: { input: Input; output: Output };
}

export function route<Input extends z.ZodType, Output>(method: Method, path: string): Route<Input, Output> {
  return { method, path };
}

export type NoInput = z.ZodObject<Record<never, never>>;
