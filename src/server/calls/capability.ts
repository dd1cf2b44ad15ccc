import type { z } from 'zod';
import type { Memory } from '../../memory/memory';
import type { Report } from '../../memory/recall/outcome';
import type { Role } from '../../memory/values/role';
import type { Route } from '../../protocol/api/route';
import { type OutputOf, type RouteRef, routeOf, type SchemaOf } from '../../protocol/api/routes';
import type { ModelEndpoint } from '../../protocol/models/model';
import type { Caller } from '../../protocol/team/key';
import type { KeyRole } from '../../protocol/team/roles';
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
  /** What the features in this build do for each other. */
  offers: object;
  stop: () => void;
}

/** What an MCP call knows without being told by the model. */
export interface ToolContext {
  project_id: string;
  agent_id: string | null;
  /** Tells one running agent from another of the same name. */
  writer?: { conversation_id?: string; started_at?: string };
  /** Characters of evidence, where the connection has more room than a route's default. */
  budget?: number;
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
  toText(output: Output, context: ToolContext, given: z.output<Arguments>): string;
}

interface Definition<Ref extends RouteRef, Arguments extends z.ZodObject> {
  summary: string;
  /** The least role that may call it. A rule in `memory` may ask for more. An agent's GET is open to readers. */
  role: KeyRole;
  input: SchemaOf<Ref>;
  output: z.ZodType<OutputOf<Ref>>;
  tool?: Tool<Arguments, z.input<SchemaOf<Ref>>, OutputOf<Ref>>;
  handle(input: z.output<SchemaOf<Ref>>, call: Call): Promise<OutputOf<Ref>>;
}

/** One thing that the backend can do. Its REST route, MCP tool and OpenAPI entry all follow from this. */
export interface Capability extends Route {
  summary: string;
  role: KeyRole;
  input: z.ZodObject;
  output: z.ZodType;
  tool?: Tool;
  handle(input: unknown, call: Call): Promise<unknown>;
}

export function define<Ref extends RouteRef, Arguments extends z.ZodObject>(
  ref: Ref,
  definition: Definition<Ref, Arguments>,
): Capability {
  return { ...routeOf(ref), ...definition } as Capability;
}
