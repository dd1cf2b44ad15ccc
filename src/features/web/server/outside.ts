import type { Memory } from '../../../memory/memory';
import { clip } from '../../../memory/text/clip';
import { HoldoverError } from '../../../protocol/api/errors';
import { limits } from '../../../protocol/api/limits';
import type { Settings } from '../../../server/home/settings';
import { transcriptAsMarkdown } from '../../../sources/transcript';
import { watchUrl } from '../../shared/protocol/video-id';
import { transcriptHead } from '../memory/transcript-note';
import type { SearchService, Web } from '../memory/web';
import { webSettings } from '../protocol/settings';
import { pageFetcher } from '../providers/http/page-fetcher';
import { brave } from '../providers/search/brave';
import { searxng } from '../providers/search/searxng';
import { fetchCaptions } from '../providers/youtube/captions';

/** The web as the settings describe it now. */
export function webFor(settings: Settings, memory: Memory): Web {
  const { env } = settings;
  return {
    fetchPage: pageFetcher({ env, allowedHosts: settings.get(webSettings.allowed_hosts) ?? '' }),
    async transcript(videoId, wanted, signal) {
      const site = { address: settings.get(webSettings.youtube_url), env };
      const captions = await fetchCaptions(site, { videoId, language: wanted }, signal);
      const { title, channel, language, generated } = captions;
      const source = {
        origin: watchUrl(videoId),
        title: clip(title, limits.title),
        content: transcriptHead(title, channel, language, generated) + transcriptAsMarkdown(captions.cues),
        category: 'transcript',
        date: captions.published ?? memory.now(),
      };
      return { source, language, generated };
    },
  };
}

/** SearXNG if both are set, since it costs nothing. */
export function searchServiceIn(settings: Settings): SearchService | undefined {
  const [address, key] = [settings.get(webSettings.searxng_url), settings.get(webSettings.brave_api_key)];
  if (address) return searxng(address, settings.env);
  return key ? brave(key, settings.env, settings.get(webSettings.brave_url)) : undefined;
}

export function requireSearchService(settings: Settings): SearchService {
  const service = searchServiceIn(settings);
  if (service) return service;
  throw new HoldoverError(
    'invalid_input',
    'No search service is set.',
    'Name a documentation site to read (--from URL, or `from`), or set searxng_url or brave_api_key with `holdover config set`.',
  );
}
