import { Server } from '@modelcontextprotocol/sdk/server/index.js';
import * as mcp from '@modelcontextprotocol/sdk/types.js';
import { AjvJsonSchemaValidator } from '@modelcontextprotocol/sdk/validation/ajv';
import type { Report } from '../../memory/recall/outcome';
import { instructions, serverCapabilities, serverInfo } from '../../protocol/agents/mcp';
import type { Call, Capability } from '../calls/capability';
import { failure } from '../calls/failures';
import { getPrompt, promptList } from './prompts';
import { completeNoteId, listResources, noteTemplate, readResource } from './resources';
import type { Scope } from './scope';
import { CallsUnderWay } from './sessions';
import { callTool, listTools } from './tools';

// The library would build one for each request, which costs more than most calls.
const jsonSchemaValidator = new AjvJsonSchemaValidator();
const underWay = new CallsUnderWay();
const resourceNotFound = -32002;

/** Outside tools there is no result for a failure, so it becomes the protocol's own error. */
async function orProtocolError<T>(work: () => T | Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (cause) {
    const { status, explanation } = failure(cause);
    const { InvalidParams, InternalError } = mcp.ErrorCode;
    const code = status === 404 ? resourceNotFound : status < 500 ? InvalidParams : InternalError;
    throw Object.assign(new Error(explanation), { code });
  }
}

function progressReport(
  progressToken: mcp.ProgressToken | undefined,
  signal: AbortSignal,
  send: (notification: mcp.ServerNotification) => Promise<void>,
): Report {
  let progress = 0;
  return async ({ event, data }) => {
    signal.throwIfAborted();
    if (event !== 'step' || progressToken === undefined) return;
    progress++;
    await send({ method: 'notifications/progress', params: { progressToken, progress, message: data.message } });
  };
}

/** The server for one request. */
export function serverFor(capabilities: Capability[], scope: Scope, call: Call, session: string | undefined): Server {
  const server = new Server(serverInfo, { capabilities: serverCapabilities, instructions, jsonSchemaValidator });

  server.setRequestHandler(mcp.ListToolsRequestSchema, () => ({ tools: listTools(capabilities, scope, call) }));
  server.setRequestHandler(mcp.CallToolRequestSchema, ({ params }, { requestId, sendNotification }) =>
    underWay.during(session, requestId, (cancelled) => {
      const signal = AbortSignal.any([cancelled, call.signal]);
      const report = progressReport(params._meta?.progressToken, signal, sendNotification);
      return callTool(capabilities, scope, params, { ...call, signal, report });
    }),
  );
  server.setNotificationHandler(mcp.CancelledNotificationSchema, ({ params }) =>
    underWay.cancel(session, params.requestId),
  );

  server.setRequestHandler(mcp.ListResourcesRequestSchema, ({ params }) =>
    orProtocolError(() => listResources(call, scope, params?.cursor)),
  );
  server.setRequestHandler(mcp.ListResourceTemplatesRequestSchema, () => ({ resourceTemplates: [noteTemplate] }));
  server.setRequestHandler(mcp.ReadResourceRequestSchema, ({ params }) =>
    orProtocolError(() => readResource(call, params.uri)),
  );

  server.setRequestHandler(mcp.ListPromptsRequestSchema, () => ({ prompts: promptList }));
  server.setRequestHandler(mcp.GetPromptRequestSchema, ({ params }) =>
    orProtocolError(() => getPrompt(params.name, params.arguments, scope.profile)),
  );
  server.setRequestHandler(mcp.CompleteRequestSchema, async ({ params: { ref, argument } }) => {
    const isNote = ref.type === 'ref/resource' && ref.uri === noteTemplate.uriTemplate;
    return {
      completion: { values: isNote ? await orProtocolError(() => completeNoteId(call, scope, argument.value)) : [] },
    };
  });
  return server;
}
