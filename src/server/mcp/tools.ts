import type { CallToolResult, Tool as ListedTool } from '@modelcontextprotocol/sdk/types.js';
import type { z } from 'zod';
import { type Profile, profiles, toolError } from '../../protocol/agents/mcp';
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
import { jsonSchemaOf } from '../http/json-schema';
import { inFormat, type SourceFormat, sourceFormat } from './citation-formats';
import { abandonJob, waitForJob } from './job-wait';
import { requireProjectMeant, type Scope } from './scope';

type WithTool = Capability & { tool: Tool };

const projectArgument = { project_id: title.optional().describe("A project's id or title") };
const formatArgument = { source_format: sourceFormat.optional() };
const dataMark = { provider: 'holdover', content_is_data: true };

function offered(capabilities: Capability[], profile: Profile): WithTool[] {
  return capabilities.filter(
    (capability): capability is WithTool =>
      capability.tool !== undefined && profiles.indexOf(capability.tool.profile) <= profiles.indexOf(profile),
  );
}

const argumentSchemas = new Map<string, z.ZodObject>();

/** A connection that names no project gets to name one in each call. */
function argumentsOf(tool: Tool, scope: Scope): z.ZodObject {
  const namesProject = tool.needsProject && !scope.project;
  const key = `${tool.name} ${namesProject} ${scope.profile}`;
  const schema =
    argumentSchemas.get(key) ??
    tool.arguments.safeExtend({
      ...(scope.profile === 'full' && tool.fullArguments),
      ...(tool.cites && formatArgument),
      ...(namesProject && projectArgument),
    });
  argumentSchemas.set(key, schema);
  return schema;
}

export function listTools(capabilities: Capability[], scope: Scope, { caller }: Call): ListedTool[] {
  const allowed = capabilities.filter((capability) => mayCall(capability, caller));
  return offered(allowed, scope.profile).map(({ tool, output }) => ({
    name: tool.name,
    title: tool.title,
    description: tool.description,
    inputSchema: jsonSchemaOf(argumentsOf(tool, scope), 'input') as ListedTool['inputSchema'],
    outputSchema: jsonSchemaOf(output, 'output') as ListedTool['outputSchema'],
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

function resultWith(output: unknown, text: string): CallToolResult {
  const structuredContent = { ...(holdsData(text) && { _provenance: dataMark }), ...(output as object) };
  return { content: [{ type: 'text', text }], structuredContent };
}

async function jobResult({ tool, method, output }: WithTool, started: Job, call: Call): Promise<CallToolResult> {
  const waited = await waitForJob(started, call).catch(async (cause) => {
    // A call that only watches a job does not own it.
    if (call.signal.aborted && method !== 'GET') await abandonJob(started, call);
    throw cause;
  });
  const job = output.parse(waited) as Job;
  if (!isOver(job))
    return resultWith(job, `Still running: ${progressAsText(job)}. Call wait_for_job with id ${job.id}.`);
  resultOf(job);
  return resultWith(job, tool.toText(job));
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
    const {
      project_id: named,
      source_format,
      ...given
    } = parseInput(argumentsOf(tool, scope), request.arguments ?? {});
    const project_id = tool.needsProject
      ? await requireProjectMeant(call.memory, scope.project ?? (named as string | undefined))
      : '';
    const output = await invoke(capability, tool.toInput(given, { project_id, agent_id: scope.agent ?? null }), call);
    if (tool.waitsForJob) return await jobResult(capability, output as Job, call);
    if (!tool.cites) return resultWith(output, tool.toText(output));
    const { answer, text } = inFormat(output as Answer, source_format as SourceFormat | undefined);
    return resultWith(answer, text);
  } catch (cause) {
    return toolError(failure(cause));
  }
}
