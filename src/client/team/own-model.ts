import type { Health } from '../../protocol/backend/discovery';
import { type Endpoint, send } from '../http';
import type { Request } from '../requests';

/** A team's backend calls no model that a request names, so it is not shown that model's key either. Its own answers. */
export async function withoutOwnModelForTeam(endpoint: Endpoint, request: Request): Promise<Request> {
  const { model, ...body } = (request.body ?? {}) as { model?: unknown };
  if (typeof model !== 'object' || model === null) return request;
  const reply = await send({ url: endpoint.url }, { method: 'GET', path: '/healthz', signal: request.signal });
  return ((await reply.json()) as Health).team ? { ...request, body } : request;
}
