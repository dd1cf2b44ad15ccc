import { z } from 'zod';
import { HoldoverError } from '../../../../protocol/api/errors';
import type { Page } from '../../../../protocol/api/fields';
import { parseJson } from '../../../../providers/http/json';
import { watchUrl } from '../../../shared/protocol/video-id';
import { decodeEntities } from '../../memory/entities';
import type { Video, VideoSearchRequest } from '../../protocol/youtube';
import { Service, type ServiceReply } from '../http/service';

export interface DataApi {
  key: string | undefined;
  address: string | undefined;
  env: NodeJS.ProcessEnv;
}

const escaped = z.string().default('').transform(decodeEntities);
const results = z.object({
  nextPageToken: z.string().optional(),
  items: z.array(
    z.object({
      id: z.object({ videoId: z.string().optional() }),
      snippet: z.object({ title: escaped, description: escaped, channelTitle: escaped, publishedAt: escaped }),
    }),
  ),
});
const refusal = z.object({ error: z.object({ message: z.string() }) });

const setKey = '`holdover config set youtube_api_key -`';

/** The status says little: a bad key is 400, and a spent quota is 403 or 429. */
function knownRefusal(service: Service, { status, text }: ServiceReply, detail?: string): HoldoverError | undefined {
  if (/quotaExceeded|dailyLimitExceeded|per day/i.test(text)) {
    const hint = 'It starts again at midnight Pacific time. Transcripts need no quota.';
    return service.error("has used up today's search quota", { hint });
  }
  if (status === 429 || /rateLimitExceeded/i.test(text))
    return service.error('is over its rate limit', { hint: 'Try again shortly.' });
  if (/keyInvalid|keyExpired|API_KEY_INVALID|API key (not valid|expired)/.test(text))
    return service.error('refused the key', { hint: `Set another with ${setKey}.` });
  if (text.includes('invalidPageToken'))
    return new HoldoverError('invalid_input', 'cursor is not from an earlier page of this search.');
  const hint = "Turn on YouTube Data API v3 for the key's project, and check the key's restrictions.";
  return status === 403 ? service.error('blocked the request', { detail, hint }) : undefined;
}

export async function searchVideos(
  { key, address = 'https://www.googleapis.com', env }: DataApi,
  { query, limit, cursor }: VideoSearchRequest,
  signal: AbortSignal,
): Promise<Page<Video>> {
  if (!key) {
    const hint = `Set one with ${setKey}. Transcripts need none.`;
    throw new HoldoverError('invalid_input', 'Searching YouTube needs a Data API key.', hint);
  }
  const service = new Service({ name: "YouTube's Data API", address, env, key });
  const asked = { part: 'snippet', type: 'video', q: query, maxResults: `${limit}`, key };
  const reply = await service.request('/youtube/v3/search', cursor ? { ...asked, pageToken: cursor } : asked, {
    signal,
  });
  const detail = parseJson(reply.text, refusal)?.error.message;
  const refused = reply.status >= 400 && knownRefusal(service, reply, detail);
  if (refused) throw refused;
  const { items, nextPageToken = null } = service.read(reply, results, detail);
  return {
    items: items.flatMap(({ id: { videoId }, snippet }) =>
      videoId ? [{ videoId, url: watchUrl(videoId), ...snippet }] : [],
    ),
    next_cursor: nextPageToken,
  };
}
