import { unescape as unescapePath } from 'node:querystring';
import type { Memory } from '../../../memory/memory';
import type { Link } from '../../../memory/ports/source-reader';
import { coverage } from '../../../memory/recall/weights';
import { termsOf } from '../../../memory/text/terms';
import { pageKey } from '../../shared/memory/address';
import { blend, countTerms, weighAmong } from './relevance';

/** A page that has not been read yet. The most promising goes first. */
export interface Lead {
  url: string;
  promise: number;
  /** The folder within which its own links are followed. Null to follow none. */
  scope: string | null;
}

/** More than any research reads, and few enough to save after each step. */
const maxLeads = 1_000;
/** Bounds the embedder's work on one page's links. */
const maxEmbedded = 200;

function wordsAbout({ url, label }: Link): string {
  const path = unescapePath(new URL(url).pathname).replace(/\.[a-z]+$/i, '');
  return `${label} ${path.replace(/[/_+-]+/g, ' ')}`.trim() || url;
}

/** How well each link's label and path fit the question, from 0 to 1, best first. */
export async function judgeLinks(memory: Memory, question: string, links: Link[]): Promise<[string, number][]> {
  const texts = links.map(wordsAbout);
  const terms = texts.map((text) => termsOf(text));
  const query = weighAmong(question, [countTerms(question, terms)]);
  const judged = links
    .map(({ url }, at) => ({
      url,
      text: texts[at] ?? '',
      keywords: coverage(query, (term) => !!terms[at]?.includes(term)),
    }))
    .sort((a, b) => b.keywords - a.keywords)
    .slice(0, maxLeads);
  const embedded = judged.slice(0, maxEmbedded).map(({ text }) => text);
  const similarities = embedded.length ? await memory.vectorSearch?.compare(question, embedded) : undefined;
  return judged.map(({ url, keywords }, at) => [url, blend(keywords, similarities && (similarities[at] ?? 0))]);
}

/** One link for each page that is not known yet, with the longest label given for it. */
export function unknownLinks(links: Link[], knownKeys: Iterable<string>): Link[] {
  const known = new Set(knownKeys);
  const fresh = new Map<string, Link>();
  for (const link of links) {
    const key = pageKey(link.url);
    if (!known.has(key) && link.label.length > (fresh.get(key)?.label.length ?? -1)) fresh.set(key, link);
  }
  return [...fresh.values()];
}

export function mergeLeads(leads: Lead[], more: Lead[]): Lead[] {
  return [...leads, ...more].sort((a, b) => b.promise - a.promise).slice(0, maxLeads);
}
