import { z } from 'zod';
import type { Memory, Role } from '../../memory/memory';
import type { Report } from '../../memory/recall/outcome';
import { HoldoverError } from '../../protocol/api/errors';
import type { Method } from '../../protocol/api/route';
import { type OutputOf, type RouteName, routes, type SchemaOf } from '../../protocol/api/routes';
import type { ModelEndpoint } from '../../protocol/models/model';
import type { Caller } from '../../protocol/team/key';
import type { KeyRole } from '../../protocol/team/roles';
import { confined, requireRole } from '../access/permissions';
import { redactInput } from '../access/redact-input';
import type { Settings } from '../home/settings';
import type { VaultKeeper } from '../home/vault-keeper';
import type { JobRunner } from '../jobs/runner';

/** What a handler knows about the call besides its input. */
export interface Call {
  memory: Memory;
  /** What memory's rules go by: a reader counts as an agent, and an admin as a reviewer. */
  role: Role;
  caller: Caller;
  /** The backend serves other machines, so a request must not name a path or a program. */
  isTeam: boolean;
  /** The caller holds the `token` of `server.json`, and so has the backend's machine anyway. */
  isOperator: boolean;
  report: Report;
  signal: AbortSignal;
  idempotencyKey?: string;
  /** The kinds of secret that were taken out of the input. */
  redacted: string[];
  /** The backend's own model. */
  model?: ModelEndpoint;
  settings: Settings;
  jobs: JobRunner;
  vaults: VaultKeeper;
  stop: () => void;
}

/** What an MCP call knows without being told by the model. */
export interface ToolContext {
  project_id: string;
  agent_id: string | null;
}

/** How a capability looks to an agent. */
export interface Tool<Arguments extends z.ZodObject = z.ZodObject, Input = unknown, Output = unknown> {
  name: string;
  title: string;
  description: string;
  profile: 'minimal' | 'standard' | 'full';
  readOnly: boolean;
  /** False for a tool that finds its subject by id, in any project. */
  needsProject: boolean;
  /** It reaches beyond this machine. */
  openWorld?: true;
  /** Its output is a job. The call waits for that with progress, and `toText` gets it once it is done. */
  waitsForJob?: true;
  /** Its output is an Answer, and it takes a `source_format`. */
  cites?: true;
  arguments: Arguments;
  /** More arguments, in the `full` profile alone. */
  fullArguments?: z.ZodRawShape;
  toInput(given: z.output<Arguments>, context: ToolContext): Input;
  toText(output: Output): string;
}

interface Definition<Name extends RouteName, Arguments extends z.ZodObject> {
  summary: string;
  /** The least role that may call it. A rule in `memory` may ask for more. An agent's GET is open to readers. */
  role: KeyRole;
  input: SchemaOf<Name>;
  output: z.ZodType<OutputOf<Name>>;
  /** It can send its answer as server-sent events. */
  streams?: true;
  tool?: Tool<Arguments, z.input<SchemaOf<Name>>, OutputOf<Name>>;
  handle(input: z.output<SchemaOf<Name>>, call: Call): Promise<OutputOf<Name>>;
}

/** One thing that the backend can do. Its REST route, MCP tool and OpenAPI entry all follow from this. */
export interface Capability {
  name: RouteName;
  method: Method;
  path: string;
  summary: string;
  role: KeyRole;
  input: z.ZodObject;
  output: z.ZodType;
  streams?: true;
  tool?: Tool;
  handle(input: unknown, call: Call): Promise<unknown>;
}

export function define<Name extends RouteName, Arguments extends z.ZodObject>(
  name: Name,
  definition: Definition<Name, Arguments>,
): Capability {
  return { name, ...routes[name], ...definition } as Capability;
}

export function parseInput<Schema extends z.ZodType>(schema: Schema, given: unknown): z.output<Schema> {
  const result = schema.safeParse(given, {
    error: (issue) => (issue.code === 'invalid_type' && issue.input === undefined ? 'is required' : undefined),
  });
  if (result.success) return result.data;
  const { issues } = result.error;
  const problems = issues.slice(0, 5).map(({ path, message }) => {
    const field = z.core.toDotPath(path) || 'The request';
    return /^[a-z]/.test(message) ? `${field} ${message}.` : `${field}: ${message}.`;
  });
  const isTooLarge = issues.some((issue) => issue.code === 'too_big' && issue.origin === 'string');
  throw new HoldoverError(isTooLarge ? 'too_large' : 'invalid_input', problems.join(' '));
}

/**
 * The one way in for REST and MCP, so no handler ever sees a secret that it could store.
 * Parsing the output drops the fields that only the store needs.
 */
export async function invoke(capability: Capability, given: unknown, call: Call): Promise<unknown> {
  requireRole(capability, call.caller);
  const parsed = parseInput(capability.input, given);
  const input = call.isTeam ? confined(capability, parsed) : parsed;
  const redacted = capability.method === 'GET' ? [] : await redactInput(input, call.memory.redact);
  return capability.output.parse(await capability.handle(input, { ...call, redacted }));
}
