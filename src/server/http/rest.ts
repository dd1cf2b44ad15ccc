import { RESPONSE_ALREADY_SENT } from '@hono/node-server/utils/response';
import { HoldoverError } from '../../protocol/api/errors';
import { requireRole } from '../access/permissions';
import { callFor } from '../calls/call';
import type { Capability } from '../calls/capability';
import { failure } from '../calls/failures';
import { invoke } from '../calls/invoke';
import type { Services } from '../services';
import { download, downloadResponse } from './download';
import { EventStream } from './event-stream';
import { type RequestContext, readJson, readQuery } from './request';

async function inputOf(capability: Capability, context: RequestContext): Promise<object> {
  const hasBody = capability.method === 'POST' || capability.method === 'PUT';
  const given = hasBody ? await readJson(context.env.incoming) : {};
  if (typeof given !== 'object' || given === null || Array.isArray(given)) {
    throw new HoldoverError('invalid_input', 'The body must be a JSON object.');
  }
  return { ...readQuery(context, capability.input), ...given, ...context.req.param() };
}

async function streamAnswer(stream: EventStream, answer: Promise<unknown>): Promise<Response> {
  try {
    await stream.send('done', await answer);
  } catch (cause) {
    if (!stream.isOpen) throw cause;
    await stream.send('error', failure(cause).toBody()).catch(() => undefined);
  }
  stream.close();
  return RESPONSE_ALREADY_SENT;
}

export async function serveCapability(
  capability: Capability,
  context: RequestContext,
  services: Services,
): Promise<Response> {
  const call = callFor(context, services);
  requireRole(capability, call.caller);
  const { accept = '' } = context.env.incoming.headers;
  const input = await inputOf(capability, context);
  if (capability.output === download) return downloadResponse(download.parse(await invoke(capability, input, call)));
  if (!capability.streams || !accept.includes('text/event-stream'))
    return context.json((await invoke(capability, input, call)) as object);

  const stream = new EventStream(context.env.outgoing, call.signal, services.heartbeatMs);
  return streamAnswer(
    stream,
    invoke(capability, input, { ...call, report: ({ event, data }) => stream.send(event, data) }),
  );
}
