import type { Link } from '../../../memory/ports/source-reader';
import { HoldoverError } from '../../../protocol/api/errors';
import type { Remark } from '../../../protocol/notes/import';
import { isOnSite, pageKey } from '../../shared/memory/address';
import { judgeLinks, type Lead, mergeLeads, unknownLinks } from './leads';
import { isPrintView, markdownLinks, pageLinks } from './link-lists';
import { failureOf, readPage } from './pages';
import { type Digest, digestOf, rankPages } from './relevance';
import { Disallowed } from './robots';
import { type Crawler, isIndexFile, isInFolder, listedPages, scopeOf } from './site-index';

/** How far a research has come. It is saved after each step. */
export interface CrawlState {
  leads: Lead[];
  /** The keys of the pages that were tried. */
  tried: string[];
  /** Requests for pages, which is what the limit counts. */
  requests: number;
  digests: Digest[];
  skipped: Remark[];
  notices: string[];
}

interface Visit {
  url: string;
  links: Link[];
  /** How well the page fits the question. */
  score: number;
  problem?: HoldoverError;
}

const maxSkipped = 100;
/** What a link inherits from the page that it is on. Higher digs deeper near a good page, and looks around less. */
const inherited = 0.25;

export const emptyCrawl = (): CrawlState => ({
  leads: [],
  tried: [],
  requests: 0,
  digests: [],
  skipped: [],
  notices: [],
});

/** Reads pages, the most promising first, and keeps what ranking needs of each. */
export class Crawl {
  constructor(
    private readonly crawler: Crawler,
    private readonly question: string,
    readonly state: CrawlState,
  ) {}

  /** Reads the start page, and takes its links and the site's own list of pages as leads. */
  async enterSite(address: string): Promise<void> {
    const start = isIndexFile(address) ? undefined : await this.visit(address);
    if (start?.problem?.code === 'forbidden') throw start.problem;
    if (!start) await this.crawler.robots.admit(new URL(address));
    const url = start?.url ?? address;
    const links = [...(await listedPages(this.crawler, url)), ...(start?.links ?? [])];
    if (this.state.digests.length === 0 && !links.some((link) => isOnSite(link.url, url)))
      throw start?.problem ?? new HoldoverError('not_found', `${address} lists no pages of its site.`);
    await this.follow({ url, links, score: 0 }, scopeOf(url, links));
  }

  /** Reads this many leads at once. */
  async step(count: number): Promise<void> {
    const leads = this.state.leads.splice(0, count);
    const visits = await Promise.all(leads.map(async ({ url, scope }) => ({ scope, visit: await this.visit(url) })));
    const tried = new Set(this.state.tried);
    this.state.leads = this.state.leads.filter(({ url }) => !tried.has(pageKey(url)));
    for (const { scope, visit } of visits) if (scope) await this.follow(visit, scope);
  }

  private async follow({ links, score }: Visit, scope: string): Promise<void> {
    const { state, crawler, question } = this;
    const known = [...state.tried, ...state.leads.map(({ url }) => pageKey(url))];
    const inScope = links.filter(({ url }) => isInFolder(url, scope));
    const judged = await judgeLinks(crawler.memory, question, unknownLinks(inScope, known));
    const leads = judged.map(([url, fit]) => ({ url, scope, promise: (1 - inherited) * fit + inherited * score }));
    state.leads = mergeLeads(state.leads, leads);
  }

  private async visit(address: string): Promise<Visit> {
    const { state } = this;
    state.tried.push(pageKey(address));
    const visit = await this.read(address).catch(
      (cause): Visit => ({ url: address, links: [], score: 0, problem: failureOf(cause, this.crawler.signal) }),
    );
    const { problem } = visit;
    if (!(problem instanceof Disallowed)) state.requests++;
    if (problem && state.skipped.length < maxSkipped)
      state.skipped.push({ origin: address, reason: problem.explanation });
    return visit;
  }

  private async read(address: string): Promise<Visit> {
    const { state, crawler, question } = this;
    const { url, source, problem, links } = await readPage(crawler, address, { admit: crawler.robots.admit });
    if (url !== address) state.tried.push(pageKey(url));
    const all = [...markdownLinks(source?.content ?? ''), ...links.filter((link) => !isPrintView(link))];
    const visit = { url, problem, links: pageLinks(all, url), score: 0 };
    if (!source) return visit;
    const digest = await digestOf(crawler.memory, question, url, source);
    if (!state.digests.some((known) => known.hash === digest.hash || known.url === url)) state.digests.push(digest);
    return { ...visit, score: rankPages(question, [digest])[0]?.score ?? 0 };
  }
}
