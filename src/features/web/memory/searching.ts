import { isFraming, queryOf } from '../../../memory/recall/query';
import { partsOf } from '../../../memory/research/question-parts';
import { pageKey } from '../../shared/memory/address';
import type { ResearchMode } from '../../shared/protocol/research-mode';
import { pageLinks } from './link-lists';
import { failureOf } from './pages';
import type { SearchService } from './web';

const maxQueries = 5;
/** In the fusion of ranks. Lower trusts one search's first hit more; higher trusts agreement between searches. */
const rankOffset = 10;

/** Deep research also asks for each part of the question, for its bare keywords, and for a second page of results. */
export function searchesFor(question: string, mode: ResearchMode): [query: string, page: number][] {
  if (mode === 'fast') return [[question, 1]];
  const words = queryOf(question).concepts.filter((concept) => !isFraming(concept));
  const queries = new Set([question, words.map(({ text }) => text).join(' ') || question, ...partsOf(question)]);
  return [...[...queries].slice(0, maxQueries - 1).map((query): [string, number] => [query, 1]), [question, 2]];
}

/** The addresses that the searches find, best first. Only the first search must succeed. */
export async function searchWeb(
  service: SearchService,
  searches: [query: string, page: number][],
  signal: AbortSignal,
): Promise<{ urls: string[]; notices: string[] }> {
  const found = new Map<string, { url: string; score: number }>();
  const notices = new Set<string>();
  for (const [at, [query, page]] of searches.entries()) {
    try {
      const { hits, notice } = await service.search(query, page, signal);
      if (notice) notices.add(notice);
      for (const [rank, { url }] of pageLinks(hits.map((hit) => ({ url: hit.url, label: hit.title }))).entries()) {
        const entry = found.get(pageKey(url)) ?? { url, score: 0 };
        entry.score += 1 / (rankOffset + (page - 1) * hits.length + rank);
        found.set(pageKey(url), entry);
      }
    } catch (cause) {
      if (at === 0) throw cause;
      notices.add(`Some searches were left out. ${failureOf(cause, signal).explanation}`);
      break;
    }
  }
  return { urls: [...found.values()].sort((a, b) => b.score - a.score).map(({ url }) => url), notices: [...notices] };
}
