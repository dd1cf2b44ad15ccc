import { HoldoverError } from '../../../../protocol/api/errors';
import { decodeEntities } from '../../memory/entities';
import { elementsNamed } from '../../memory/xml';
import { Service, type ServiceReply } from '../http/service';
import { blocked, chooseTrack, isGenerated, player, requirePlayable } from './player';

export interface Captions {
  title: string;
  channel: string;
  published: string | undefined;
  language: string;
  generated: boolean;
  /** Each starts at a number of seconds. */
  cues: { start: number; text: string }[];
}

// The caption addresses given to the web client need a token that only a browser can make.
const client = { clientName: 'ANDROID', clientVersion: '20.10.38', hl: 'en' };
const headers = { 'accept-language': 'en-US' };

/** The text is HTML inside XML, so it is escaped twice. */
export async function cuesIn(xml: string): Promise<Captions['cues']> {
  return (await elementsNamed(xml, 'text')).flatMap(({ attributes, text: html }) => {
    const start = Number.parseFloat(attributes.start ?? '');
    const text = decodeEntities(html.replace(/<\/?(?:[biu]|em|strong|font)(?:\s[^<>]*)?>/gi, ''));
    return Number.isFinite(start) && start >= 0 && text.trim() ? [{ start, text }] : [];
  });
}

function unlessBlocked(reply: ServiceReply): ServiceReply {
  const { status, text } = reply;
  const isChallenge = reply.headers.get('location')?.includes('/sorry/') || text.includes('class="g-recaptcha"');
  if (status === 429 || status === 403 || isChallenge) throw blocked();
  return reply;
}

/** YouTube has no public API for the captions of other people's videos. These are the requests that its app makes. */
export async function fetchCaptions(
  { address = 'https://www.youtube.com', env }: { address: string | undefined; env: NodeJS.ProcessEnv },
  { videoId, language }: { videoId: string; language: string | undefined },
  signal: AbortSignal,
): Promise<Captions> {
  const service = new Service({ name: 'YouTube', address, env });
  const ask = async (route: string, query: Record<string, string>, json?: object): Promise<ServiceReply> =>
    unlessBlocked(await service.request(route, query, { headers, json, signal }));

  // Where a consent page stands in for this one, the player is asked without the key.
  const page = (await ask('/watch', { v: videoId })).text;
  const key = /"INNERTUBE_API_KEY":\s*"([\w-]+)"/.exec(page)?.[1];
  const video = service.read(
    await ask('/youtubei/v1/player', key ? { key } : {}, { context: { client }, videoId }),
    player,
  );
  requirePlayable(video, videoId);

  const track = chooseTrack(video, videoId, language);
  // Only its path is used, so that a reply cannot send a request to another host.
  const { pathname, searchParams } = new URL(track.baseUrl);
  searchParams.delete('fmt');
  const { status, text } = await ask(pathname, Object.fromEntries(searchParams));
  if (status >= 300) throw service.error(`did not give the captions (${status})`);
  if (!text.trim()) throw blocked();
  if (!text.includes('<transcript'))
    throw service.error('sent captions in a form that was not understood', { hint: 'Update Holdover.' });
  const cues = await cuesIn(text);
  if (cues.length === 0) throw new HoldoverError('not_found', `Video ${videoId} has no captions.`);

  const published = new Date(/"publishDate":\s*"([^"]+)"/.exec(page)?.[1] ?? '');
  return {
    cues,
    title: video.videoDetails?.title || `Video ${videoId}`,
    channel: video.videoDetails?.author ?? '',
    published: published.getTime() > 0 ? published.toISOString() : undefined,
    language: track.languageCode,
    generated: isGenerated(track),
  };
}
