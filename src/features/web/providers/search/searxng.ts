import { z } from 'zod';
import { parseJson } from '../../../../providers/http/json';
import type { SearchService } from '../../memory/web';
import { Service } from '../http/service';

const results = z.object({
  results: z.array(z.object({ url: z.string().nullish(), title: z.string().nullish() })),
  unresponsive_engines: z.array(z.array(z.string())).default([]),
});

// Its limiter turns away a client that does not accept HTML or names no language.
const headers = { accept: 'application/json, text/html', 'accept-language': 'en, *' };

/** A word that starts with one of these picks an engine, a language or a time-out, or redirects to another site. */
const withoutOperators = (query: string): string => query.replace(/(?<=^|\s)[!:<]+/g, '');

export function searxng(address: string, env: NodeJS.ProcessEnv): SearchService {
  const service = new Service({ name: 'SearXNG', address, env });
  return {
    name: 'searxng',
    async search(query, page, signal) {
      const asked = { q: withoutOperators(query), format: 'json', pageno: `${page}` };
      const reply = await service.request('/search', asked, { headers, signal });
      if (reply.status === 403)
        throw service.error('does not give JSON (403)', { hint: 'Add json to search.formats in its settings.yml.' });
      if (reply.status === 429) {
        const hint = 'Turn off its limiter, or add this machine to its pass list.';
        throw service.error('is limiting requests (429)', { hint });
      }
      const body = service.read(reply, results, parseJson(reply.text, z.object({ error: z.string() }))?.error);
      const hits = body.results.flatMap(({ url, title }) => (url ? [{ url, title: title ?? '' }] : []));
      const silent = body.unresponsive_engines.map(([engine, why]) => `${engine} (${why})`).join(', ');
      if (silent && hits.length === 0)
        throw service.error('got no answer from its engines', { detail: silent, hint: 'Try again shortly.' });
      return { hits, notice: silent ? `Some of SearXNG's engines did not answer: ${silent}.` : undefined };
    },
  };
}
