import { setTimeout as pause } from 'node:timers/promises';
import { z } from 'zod';
import { cutPoint } from '../../../../memory/text/clip';
import { parseJson } from '../../../../providers/http/json';
import type { SearchService } from '../../memory/web';
import { Service, type ServiceReply } from '../http/service';

const results = z.object({
  type: z.literal('search').optional(),
  web: z.object({ results: z.array(z.object({ url: z.string(), title: z.string() })) }).optional(),
});
const refusal = z.object({ error: z.object({ code: z.string(), detail: z.string().optional() }) });

const longestRetryWaitMs = 3_000;

/** Brave refuses more than 50 words or 400 characters. */
function shortened(query: string): string {
  const words = query.trim().split(/\s+/).slice(0, 50).join(' ');
  return words.slice(0, cutPoint(words, 400));
}

/** Its headers give the limit for a second, and then the one for a month. A limit of 0 is none. */
function limitsOf({ headers }: ServiceReply): { waitMs: number; isSpent: boolean } {
  const values = (name: string): number[] => (headers.get(`x-ratelimit-${name}`) ?? '1').split(',').map(Number);
  return {
    waitMs: (values('reset')[0] ?? 1) * 1_000,
    isSpent: values('remaining')[1] === 0 && values('limit')[1] !== 0,
  };
}

export function brave(key: string, env: NodeJS.ProcessEnv, address = 'https://api.search.brave.com'): SearchService {
  const service = new Service({ name: 'Brave Search', address, env, key });
  const headers = { accept: 'application/json', 'x-subscription-token': key };
  return {
    name: 'brave',
    async search(query, page, signal) {
      // With operators, a question about `git push -f` would leave out every page that has an f.
      const asked = {
        q: shortened(query),
        count: '20',
        offset: `${page - 1}`,
        text_decorations: 'false',
        operators: 'false',
      };
      const send = (): Promise<ServiceReply> => service.request('/res/v1/web/search', asked, { headers, signal });
      let reply = await send();
      const { waitMs, isSpent } = limitsOf(reply);
      if (reply.status === 429 && !isSpent && waitMs <= longestRetryWaitMs)
        reply = await pause(waitMs, undefined, { signal }).then(send);

      const { status } = reply;
      const said = parseJson(reply.text, refusal)?.error;
      if (status === 401 || said?.code === 'SUBSCRIPTION_TOKEN_INVALID')
        throw service.error('refused the key', { hint: 'Set another with `holdover config set brave_api_key -`.' });
      if (status === 402 || /QUOTA|USAGE_LIMIT/.test(said?.code ?? '') || (status === 429 && isSpent))
        throw service.error('has no quota left', { hint: "Check the plan's monthly limit." });
      if (status === 429) throw service.error('is over its rate limit', { hint: 'Try again shortly.' });
      return { hits: service.read(reply, results, said?.detail).web?.results ?? [] };
    },
  };
}
