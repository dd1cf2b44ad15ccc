import type { Check } from '../../../client/doctor/examination';
import { notTried, off, ok } from '../../../client/doctor/finding';
import { webRoutes } from '../protocol/routes';

const webSearch: Check = {
  id: 'web_search',
  fix: 'Check searxng_url or brave_api_key with `holdover config`.',
  async run({ call, offline }) {
    const { search } = await call(webRoutes.webStatus, {});
    if (!search)
      return off('Web research needs a site to read.', '`holdover config set searxng_url <url>` adds search.');
    if (offline) return notTried;
    await call('checkProvider', { provider: 'web_search' });
    return ok(`${search === 'brave' ? 'Brave Search' : 'SearXNG'} answers.`);
  },
};

const youtube: Check = {
  id: 'youtube',
  fix: 'Check youtube_api_key with `holdover config`.',
  async run({ call, offline }) {
    const { items } = await call('listSettings', {});
    if (items.some(({ id, source }) => id === 'youtube_api_key' && source === 'unset'))
      return off('Search needs a key; transcripts do not.', '`holdover config set youtube_api_key -` reads one.');
    if (offline) return notTried;
    await call(webRoutes.searchVideos, { query: 'test', limit: 1 });
    return ok('The Data API accepts the key.');
  },
};

export const webChecks: Check[] = [webSearch, youtube];
