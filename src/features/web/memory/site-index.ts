import { promisify } from 'node:util';
import { gunzip } from 'node:zlib';
import type { Link } from '../../../memory/ports/source-reader';
import { limits } from '../../../protocol/api/limits';
import { isOnSite, pageKey, tidyAddress } from '../../shared/memory/address';
import { markdownLinks, pageLinks, sitemapEntries } from './link-lists';
import { type Reader, readPage } from './pages';
import type { Robots } from './robots';

export type Crawler = Reader & { robots: Robots };

const maxFolders = 3;
const maxSitemaps = 8;
/** As many as one sitemap may hold. */
const maxEntries = 50_000;

export const isIndexFile = (url: string): boolean =>
  /\/(llms\.txt|[^/]*sitemap[^/]*\.xml(\.gz)?)$/i.test(new URL(url).pathname);

/** The folders that hold this page, innermost first. `/docs` may be a folder, though it has no slash. */
function foldersOf(address: string): string[] {
  const { origin, pathname } = new URL(address);
  const steps = pathname
    .replace(/\/[^/]*\.[a-z]+$/i, '')
    .split('/')
    .filter(Boolean);
  return [...steps.map((_, at) => `${origin}/${steps.slice(0, at + 1).join('/')}/`).reverse(), `${origin}/`];
}

export const isInFolder = (url: string, folder: string): boolean =>
  isOnSite(url, folder) && `${new URL(url).pathname}/`.startsWith(new URL(folder).pathname);

/** The part of the site to stay in: the innermost folder around the start that holds another page. */
export function scopeOf(start: string, links: Link[]): string {
  const startKey = pageKey(start);
  const holdsMore = (folder: string): boolean =>
    links.some(({ url }) => isInFolder(url, folder) && pageKey(url) !== startKey);
  return foldersOf(start).find(holdsMore) ?? new URL('/', start).href;
}

/** Empty if the file is not there. Many sites answer every unknown address with their front page. */
async function textAt({ web, robots, signal }: Crawler, address: string): Promise<{ text: string; url: string }> {
  try {
    const { bytes, url } = await web.fetchPage(address, signal, robots.admit);
    const isZipped = bytes[0] === 0x1f && bytes[1] === 0x8b;
    const plain = isZipped ? await promisify(gunzip)(bytes, { maxOutputLength: limits.fileBytes }) : bytes;
    const text = new TextDecoder().decode(plain);
    return { url, text: /^\s*<(!doctype html|html)/i.test(text) ? '' : text };
  } catch {
    signal.throwIfAborted();
    return { url: address, text: '' };
  }
}

async function fromLlmsFile(crawler: Crawler, address: string): Promise<Link[]> {
  const { text, url } = await textAt(crawler, address);
  return pageLinks(markdownLinks(text).slice(0, maxEntries), url);
}

async function fromSitemaps(crawler: Crawler, addresses: string[], start: string): Promise<Link[]> {
  const [section = ''] = new URL(start).pathname.split('/').filter(Boolean);
  // A large site has more sitemaps than are read, so those named after the start's section go first.
  const inOrder = (urls: string[]): string[] =>
    urls
      .flatMap((written) => tidyAddress(written, start)?.url ?? [])
      .filter((url) => isOnSite(url, start))
      .sort((a, b) => Number(b.includes(section)) - Number(a.includes(section)));
  const queue = new Set(inOrder(addresses));
  let links: Link[] = [];
  let read = 0;
  for (const address of queue) {
    if (read++ >= maxSitemaps || links.length >= maxEntries) break;
    const { urls, isIndex } = await sitemapEntries((await textAt(crawler, address)).text);
    const listed = urls.slice(0, maxEntries);
    if (isIndex) for (const url of inOrder(listed)) queue.add(url);
    else links = links.concat(pageLinks(listed.map((url) => ({ url, label: '' }))));
  }
  return links;
}

/** mdBook draws its menu by script, and keeps a copy in this page for readers without any. */
async function fromContentsPage(crawler: Crawler, folders: string[]): Promise<Link[]> {
  for (const folder of folders) {
    const page = await readPage(crawler, `${folder}toc.html`, { admit: crawler.robots.admit }).catch(() => undefined);
    crawler.signal.throwIfAborted();
    if (page?.links.length) return pageLinks(page.links);
  }
  return [];
}

/** The pages that a site lists: in the nearest llms.txt, or else in its sitemaps or its table of contents. */
export async function listedPages(crawler: Crawler, start: string): Promise<Link[]> {
  if (isIndexFile(start))
    return /\.txt$/i.test(new URL(start).pathname)
      ? fromLlmsFile(crawler, start)
      : fromSitemaps(crawler, [start], start);
  const folders = foldersOf(start).slice(-maxFolders);
  for (const folder of folders) {
    const links = await fromLlmsFile(crawler, `${folder}llms.txt`);
    if (links.some(({ url }) => isOnSite(url, start))) return links;
  }
  const named = await crawler.robots.sitemapsOf(new URL(start));
  const mapped = await fromSitemaps(crawler, [...folders.map((folder) => `${folder}sitemap.xml`), ...named], start);
  return mapped.length > 0 ? mapped : fromContentsPage(crawler, folders);
}
