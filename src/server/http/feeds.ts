import { RESPONSE_ALREADY_SENT } from '@hono/node-server/utils/response';
import { followActivity, latestEventId } from '../../memory/activity/activity';
import { oneWithSimilar } from '../../memory/review/similar/similar';
import { HoldoverError } from '../../protocol/api/errors';
import type { FeedName } from '../../protocol/api/routes';
import { type Activity, feedEvent, feedQuery } from '../../protocol/projects/activity';
import { identify, memoryFor } from '../access/access';
import { failure } from '../calls/failures';
import { parseInput } from '../calls/invoke';
import type { Services } from '../services';
import { EventStream } from './event-stream';
import { lifetimeOf, type RequestContext, readQuery } from './request';

export const feedSummaries: Record<FeedName, string> = {
  activity: 'Follow the activity log. Replays from `Last-Event-ID`.',
  queue: 'Follow the checkpoint queue. Replays from `Last-Event-ID`.',
};

export async function serveFeed(name: FeedName, context: RequestContext, services: Services): Promise<Response> {
  const { project_id } = parseInput(feedQuery, readQuery(context, feedQuery));
  const lastEventId = context.req.header('last-event-id');
  if (lastEventId && !/^\d{1,15}$/.test(lastEventId)) {
    throw new HoldoverError('invalid_input', 'Last-Event-ID is not an id that this feed sent.');
  }
  const signal = lifetimeOf(context, services.stopping);
  // An id from the future comes from a database that has since been replaced.
  const latest = await latestEventId(services.memory);
  const after = lastEventId && Number(lastEventId) < Number(latest) ? lastEventId : latest;
  const { caller, keyId } = context.var.identity;
  const memory = memoryFor(services.memory, caller, services.team !== undefined);
  const wanted = (event: Activity): boolean =>
    (caller.projects?.includes(event.project_id) ?? true) &&
    (!project_id || event.project_id === project_id) &&
    (name === 'activity' || event.type.startsWith('checkpoint.'));

  const stream = new EventStream(context.env.outgoing, signal, services.heartbeatMs);
  stream.open();
  try {
    for await (const event of followActivity(services.memory, after, wanted, signal)) {
      if (keyId) await identify(context.env.incoming.headers, services.tokens, services.memory);
      const stored = event.checkpoint_id ? await memory.store.checkpoints.get(event.checkpoint_id) : undefined;
      const checkpoint = stored && (await oneWithSimilar(memory, stored));
      await stream.send(event.type, feedEvent.parse({ ...event, checkpoint }), event.id);
    }
  } catch (cause) {
    if (!signal.aborted) failure(cause);
  }
  stream.close();
  return RESPONSE_ALREADY_SENT;
}
