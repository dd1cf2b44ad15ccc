import type { Memory } from '../../../memory/memory';
import type { Role } from '../../../memory/values/role';
import { webDefaults } from '../protocol/limits';
import type { Finding, WebResearch, WebResearchRequest } from '../protocol/web';
import { Crawl, type CrawlState, emptyCrawl } from './crawl';
import { importUrls } from './importing-urls';
import { rankPages } from './relevance';
import { Robots } from './robots';
import { searchesFor, searchWeb } from './searching';
import type { ResumableJob, SearchService, Web } from './web';

export interface Researcher {
  memory: Memory;
  web: Web;
  role: Role;
  /** A search service, or the tidy address of a site. */
  start: SearchService | string;
}

type Plan = Required<Pick<WebResearchRequest, 'question' | 'mode' | 'max_pages'>>;

const pagesAtOnce = 4;
/** In deep research, the share of the pages that search results are sure of. The rest compete with links. */
const resultsShare = 2 / 3;
/** A link that promises more than this goes ahead of the later search results. */
const laterResultPromise = 0.3;

async function begin(
  crawl: Crawl,
  start: Researcher['start'],
  request: Plan,
  work: ResumableJob<CrawlState>,
): Promise<void> {
  if (typeof start === 'string') {
    await work.progress(`Looking at ${start}`);
    return crawl.enterSite(start);
  }
  await work.progress('Searching the web');
  const { urls, notices } = await searchWeb(start, searchesFor(request.question, request.mode), work.signal);
  crawl.state.notices.push(...notices);
  crawl.state.leads = urls.map((url, rank) => ({
    url,
    promise: rank < request.max_pages * resultsShare ? 1 : laterResultPromise,
    scope: request.mode === 'deep' ? new URL('/', url).href : null,
  }));
}

async function findingsOf(memory: Memory, request: WebResearchRequest, { digests }: CrawlState): Promise<Finding[]> {
  const pages = rankPages(request.question, digests).slice(0, request.limit);
  const notes = await memory.store.notes.imported(
    request.project_id,
    pages.map(({ url }) => url),
  );
  return pages.map((page, at) => ({ n: at + 1, ...page, in_memory: notes.some(({ origin }) => origin === page.url) }));
}

/** Finds pages, reads them and ranks them against the question. It imports only what `import_best` asks for. */
export async function researchWeb(
  { memory, web, role, start }: Researcher,
  request: WebResearchRequest,
  work: ResumableJob<CrawlState>,
): Promise<WebResearch> {
  const { project_id, question, mode, max_pages = webDefaults.pages[mode] } = request;
  const { signal } = work;
  const state = work.state ?? emptyCrawl();
  const crawl = new Crawl({ memory, web, signal, robots: new Robots(web, signal) }, question, state);
  if (!work.state) {
    await begin(crawl, start, { question, mode, max_pages }, work);
    await work.save(state);
  }
  while (state.leads.length > 0 && state.requests < max_pages) {
    const total = Math.min(max_pages, state.requests + state.leads.length);
    await work.progress(`Reading ${state.leads[0]?.url}`, state.requests, total);
    await crawl.step(Math.min(pagesAtOnce, max_pages - state.requests));
    await work.save(state);
  }

  const findings = await findingsOf(memory, request, state);
  const urls = findings.flatMap(({ url, good_match }) => (good_match ? [url] : [])).slice(0, request.import_best);
  // The import is safe to repeat, so it saves nothing over the research's own state.
  const importing = { signal, progress: work.progress, state: null, save: async () => undefined };
  const isCut = typeof start === 'string' && state.leads.length > 0;
  const isHybrid = state.digests.some(({ best }) => best[0]?.similarity !== undefined);
  return {
    question,
    mode,
    source: typeof start === 'string' ? 'site' : start.name,
    search: isHybrid ? 'hybrid' : 'keyword',
    pages_read: state.digests.length,
    findings,
    skipped: state.skipped,
    notices: [...state.notices, ...(isCut ? [`The site has more pages than the limit of ${max_pages}.`] : [])],
    imported: urls.length ? await importUrls(memory, web, { project_id, role, urls }, importing) : null,
  };
}
