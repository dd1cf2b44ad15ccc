import type { CallToolResult, Tool as ListedTool } from '@modelcontextprotocol/sdk/types.js';
import type { z } from 'zod';
import { asMeant, type Expected } from '../../protocol/agents/as-meant';
import { type Profile, profiles, textBudget, toolError } from '../../protocol/agents/mcp';
import { HoldoverError } from '../../protocol/api/errors';
import { title } from '../../protocol/api/fields';
import type { Job } from '../../protocol/jobs/job';
import { isOver, progressAsText, resultOf } from '../../protocol/jobs/job-state';
import type { Answer } from '../../protocol/recall/answer';
import { mayCall } from '../access/permissions';
import { holdsData } from '../calls/agent-text';
import type { Call, Capability, Tool } from '../calls/capability';
import { failure } from '../calls/failures';
import { invoke, parseInput } from '../calls/invoke';
import { type JsonSchema, jsonSchemaOf } from '../http/json-schema';
import { inFormat, type SourceFormat, sourceFormat } from './citation-formats';
import { abandonJob, waitForJob } from './job-wait';
import { requireProjectMeant, type Scope } from './scope';

type WithTool = Capability & { tool: Tool };

const projectArgument = { project_id: title.optional().describe("A project's id or title") };
const formatArgument = { source_format: sourceFormat.optional() };
const unlisted = ['maxLength', 'source_format'];
const dataMark = { provider: 'holdover', content_is_data: true };

function offered(capabilities: Capability[], profile: Profile): WithTool[] {
  return capabilities.filter(
    (capability): capability is WithTool =>
      capability.tool !== undefined && profiles.indexOf(capability.tool.profile) <= profiles.indexOf(profile),
  );
}

const argumentSchemas = new Map<string, { schema: z.ZodObject; json: JsonSchema }>();

/** A connection that names no project gets to name one in each call. */
function argumentsOf(tool: Tool, scope: Scope): { schema: z.ZodObject; json: JsonSchema } {
  const namesProject = tool.needsProject && !scope.project;
  const key = `${tool.name} ${namesProject} ${scope.profile}`;
  const known = argumentSchemas.get(key);
  if (known) return known;
  const schema = tool.arguments.safeExtend({
    ...(scope.profile === 'full' && tool.fullArguments),
    ...(tool.cites && formatArgument),
    ...(namesProject && projectArgument),
  });
  const made = { schema, json: jsonSchemaOf(schema, 'input') };
  argumentSchemas.set(key, made);
  return made;
}

/** A model reads this in every prompt, so with text results it leaves out what no model needs. A call may still use it. */
function listedArguments(tool: Tool, scope: Scope): JsonSchema {
  const { json } = argumentsOf(tool, scope);
  if (scope.results === 'structured' || scope.profile === 'full') return json;
  return JSON.parse(JSON.stringify(json), (key, value) => (unlisted.includes(key) ? undefined : value));
}

export function listTools(capabilities: Capability[], scope: Scope, { caller }: Call): ListedTool[] {
  const allowed = capabilities.filter((capability) => mayCall(capability, caller));
  return offered(allowed, scope.profile).map(({ tool, output }) => ({
    name: tool.name,
    title: tool.title,
    description: tool.description,
    inputSchema: listedArguments(tool, scope) as ListedTool['inputSchema'],
    ...(scope.results === 'structured' && {
      outputSchema: jsonSchemaOf(output, 'output') as ListedTool['outputSchema'],
    }),
    annotations: { readOnlyHint: tool.readOnly, destructiveHint: false, openWorldHint: tool.openWorld ?? false },
  }));
}

function toolNamed(capabilities: Capability[], profile: Profile, name: string): WithTool {
  const tools = offered(capabilities, profile);
  const capability = tools.find(({ tool }) => tool.name === name);
  if (capability) return capability;
  const hint = `Use one of: ${tools.map(({ tool }) => tool.name).join(', ')}.`;
  throw new HoldoverError('not_found', `There is no tool ${name}.`, hint);
}

function resultWith(output: unknown, text: string, { results }: Scope): CallToolResult {
  const content = [{ type: 'text' as const, text }];
  if (results === 'text') return { content };
  return { content, structuredContent: { ...(holdsData(text) && { _provenance: dataMark }), ...(output as object) } };
}

async function jobAfterWaiting({ method, output }: WithTool, started: Job, call: Call): Promise<Job> {
  const waited = await waitForJob(started, call).catch(async (cause) => {
    // A call that only watches a job does not own it.
    if (call.signal.aborted && method !== 'GET') await abandonJob(started, call);
    throw cause;
  });
  return output.parse(waited) as Job;
}

export async function callTool(
  capabilities: Capability[],
  scope: Scope,
  request: { name: string; arguments?: unknown },
  call: Call,
): Promise<CallToolResult> {
  try {
    const capability = toolNamed(capabilities, scope.profile, request.name);
    const { tool } = capability;
    const { schema, json } = argumentsOf(tool, scope);
    const meant = asMeant(request.arguments ?? {}, json as Expected);
    const { project_id: named, source_format, ...given } = parseInput(schema, meant);
    const project_id = tool.needsProject
      ? await requireProjectMeant(call.memory, scope.project ?? (named as string | undefined))
      : '';
    const isText = scope.results === 'text';
    const writer = { conversation_id: scope.connection, started_at: scope.connected_at };
    const context = { project_id, agent_id: scope.agent ?? null, writer, ...(isText && { budget: textBudget }) };
    const output = await invoke(capability, tool.toInput(given, context), call);

    if (tool.waitsForJob) {
      const job = await jobAfterWaiting(capability, output as Job, call);
      if (!isOver(job))
        return resultWith(job, `Still running: ${progressAsText(job)}. Call wait_for_job with id ${job.id}.`, scope);
      resultOf(job);
      return resultWith(job, tool.toText(job, context, given), scope);
    }
    const format = (source_format as SourceFormat | undefined) ?? (isText ? undefined : 'footnotes');
    if (!tool.cites || !format) return resultWith(output, tool.toText(output, context, given), scope);
    const { answer, text } = inFormat(output as Answer, format);
    return resultWith(answer, text, scope);
  } catch (cause) {
    return toolError(failure(cause));
  }
}
