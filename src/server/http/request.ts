import type { IncomingMessage } from 'node:http';
import type { HttpBindings } from '@hono/node-server';
import type { Context } from 'hono';
import type { z } from 'zod';
import type { Memory } from '../../memory/memory';
import { HoldoverError } from '../../protocol/api/errors';
import { limits } from '../../protocol/api/limits';
import { attachedHeader } from '../../protocol/team/worktree-headers';
import type { Identity } from '../access/access';
import { checkJsonSize } from './json-size';

export interface Env {
  Bindings: HttpBindings;
  Variables: { identity: Identity; sentWorktree: Memory['sentWorktree'] };
}

export type RequestContext = Context<Env>;

const tooLarge = (): HoldoverError =>
  new HoldoverError(
    'too_large',
    `The request is over the limit of ${limits.requestBytes / 1e6} MB.`,
    'Send it in parts.',
  );

const unwrapped = new WeakMap<IncomingMessage, unknown>();

/** Before routing: a request that was posted only to carry a worktree gets its own method back. */
export function restoreMethod(incoming: IncomingMessage): void {
  const meant = incoming.headers[attachedHeader];
  if (incoming.method === 'POST' && (meant === 'GET' || meant === 'PUT')) incoming.method = meant;
}

/** What `readJson` gives from now on, once the worktree that came around it is taken off. */
export function replaceBody(incoming: IncomingMessage, body: unknown): void {
  unwrapped.set(incoming, body);
}

/** Reads the body as JSON whatever its content type, since `curl -d` declares a form. No body is an empty object. */
export async function readJson(incoming: IncomingMessage): Promise<unknown> {
  if (unwrapped.has(incoming)) return unwrapped.get(incoming);
  if (Number(incoming.headers['content-length']) > limits.requestBytes) throw tooLarge();
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of incoming.iterator({ destroyOnReturn: false })) {
    size += chunk.length;
    if (size > limits.requestBytes) throw tooLarge();
    chunks.push(chunk);
  }
  const json = Buffer.concat(chunks);
  checkJsonSize(json);
  try {
    return size === 0 ? {} : JSON.parse(new TextDecoder('utf-8', { fatal: true }).decode(json));
  } catch (cause) {
    throw new HoldoverError('invalid_input', `The body is not valid JSON in UTF-8: ${(cause as Error).message}.`);
  }
}

function typeOf(schema: z.ZodType | undefined): string | undefined {
  const definition = schema?.def as { type: string; innerType?: z.ZodType } | undefined;
  return definition?.innerType ? typeOf(definition.innerType) : definition?.type;
}

function asType(value: string, type: string | undefined): unknown {
  if (type === 'boolean' && /^(true|false)$/.test(value)) return value === 'true';
  return type === 'number' && /^-?[\d.]+$/.test(value) ? Number(value) : value;
}

/** The query string as the schema's types. `status=` with no value means that it was not given. */
export function readQuery(context: RequestContext, schema: z.ZodObject): Record<string, unknown> {
  const given = Object.entries(context.req.query()).filter(([name, value]) => value !== '' || name === 'q');
  return Object.fromEntries(given.map(([name, value]) => [name, asType(value, typeOf(schema.shape[name]))]));
}

/** Aborts when the client goes away, or the backend stops. */
export function lifetimeOf(context: RequestContext, stopping?: AbortSignal): AbortSignal {
  const controller = new AbortController();
  const { outgoing } = context.env;
  const abort = (): void => controller.abort();
  stopping?.addEventListener('abort', abort);
  outgoing.once('close', () => {
    stopping?.removeEventListener('abort', abort);
    if (!outgoing.writableFinished) abort();
  });
  return controller.signal;
}
