import { WebStandardStreamableHTTPServerTransport } from '@modelcontextprotocol/sdk/server/webStandardStreamableHttp.js';
import { z } from 'zod';
import { fromJson } from '../../protocol/agents/as-meant';
import { profiles, resultForms } from '../../protocol/agents/mcp';
import { category, id, time, title } from '../../protocol/api/fields';
import { callFor } from '../calls/call';
import type { Capability } from '../calls/capability';
import { parseInput } from '../calls/invoke';
import { type RequestContext, readJson, readQuery } from '../http/request';
import type { Services } from '../services';
import { serverFor } from './server';
import { clientNameOf, newSessionId, sessionHeader } from './sessions';

const connectionOptions = z.object({
  profile: z.enum(profiles).default('standard'),
  results: z.enum(resultForms).default('structured'),
  project: title.optional(),
  project_id: title.optional(),
  agent: category.optional(),
  connection: id.optional(),
  connected_at: time.optional(),
  'Idempotency-Key': id.optional(),
});

/** As much of a message as decides how it is answered. The library checks the rest. */
interface Envelope {
  method?: unknown;
  params?: { arguments?: unknown; _meta?: { progressToken?: unknown }; clientInfo?: { name?: unknown } };
}

/** Streamable HTTP that keeps no state: each request stands alone, so a restart loses nothing. */
export async function serveMcp(
  capabilities: Capability[],
  context: RequestContext,
  services: Services,
): Promise<Response> {
  const { req, env } = context;
  const session = req.header(sessionHeader);
  const options = parseInput(connectionOptions, {
    agent: clientNameOf(session),
    ...readQuery(context, connectionOptions),
    'Idempotency-Key': req.header('idempotency-key'),
  });
  const scope = { ...options, project: options.project ?? options.project_id };
  // Whichever token it holds, an MCP client is an agent.
  const call = { ...callFor(context, services, 'agent'), idempotencyKey: options['Idempotency-Key'] };

  const parsedBody = await readJson(env.incoming);
  const { method, params }: Envelope = parsedBody ?? {};
  // The library refuses arguments that come as JSON text, or as null, before any tool sees them.
  if (method === 'tools/call' && params?.arguments !== undefined) params.arguments = fromJson(params.arguments) ?? {};
  const hasProgress = params?._meta?.progressToken !== undefined && /event-stream/.test(req.header('accept') ?? '');
  // The library refuses a client that names only the one type that it will get.
  req.raw.headers.set('accept', 'application/json, text/event-stream');

  const server = serverFor(capabilities, scope, call, session);
  const transport = new WebStandardStreamableHTTPServerTransport({ enableJsonResponse: !hasProgress });
  await server.connect(transport);
  env.outgoing.once('close', () => void server.close());
  const response = await transport.handleRequest(req.raw, { parsedBody });
  if (method === 'initialize' && response.ok)
    response.headers.set(sessionHeader, newSessionId(String(params?.clientInfo?.name ?? '')));
  return response;
}
