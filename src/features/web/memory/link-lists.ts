import type { Link } from '../../../memory/ports/source-reader';
import { limits } from '../../../protocol/api/limits';
import { tidyAddress } from '../../shared/memory/address';
import { decodeEntities } from './entities';

/** What no reader can read, and a file that repeats a whole site. */
const notAPage =
  /(\.(png|jpe?g|gif|svg|webp|avif|ico|mp[34]|webm|mov|wav|woff2?|ttf|css|m?js|map|json|xml|rss|atom|zip|gz|tgz|bz2|xz|7z|exe|dmg|pkg|deb|rpm|whl|jar|wasm|epub)|\/llms(-[\w-]+)?\.txt)$/i;

/** An icon that leads to a whole book on one page, which would outrank each of its chapters. */
export const isPrintView = ({ url, label }: Link): boolean => !label && url.endsWith('/print.html');

/** Tidies the addresses, and keeps those that may be pages. */
export function pageLinks(links: Link[], base?: string): Link[] {
  return links.flatMap(({ url: written, label }) => {
    const url = tidyAddress(written, base)?.url;
    return url && url.length <= limits.origin && !notAPage.test(new URL(url).pathname) ? [{ url, label }] : [];
  });
}

/** Each with its text, and with the description that llms.txt puts after a colon. */
export function markdownLinks(markdown: string): Link[] {
  const pattern =
    /(?<!!)\[([^[\]\n]{0,300})\]\(<?((?:[^\s()<>]|\([^\s()]{0,200}\)){1,2000})>?(?: "[^"\n]{0,300}")?\)(?::([^[\r\n]{0,300}))?/g;
  return [...markdown.matchAll(pattern)].map(([, text, url = '', description = '']) => ({
    url,
    label: `${text}${description}`.trim(),
  }));
}

/** The addresses in a sitemap, which are of more sitemaps if it is an index. */
export function sitemapEntries(xml: string): { urls: string[]; isIndex: boolean } {
  const pattern = /<(?:(?!image:|video:)\w{1,20}:)?loc>\s*(?:<!\[CDATA\[([^<>]{1,4000})\]\]>|([^<\s][^<]{0,4000}))/g;
  return {
    urls: [...xml.matchAll(pattern)].map(([, raw, escaped = '']) => (raw ?? decodeEntities(escaped)).trim()),
    isIndex: /<(\w+:)?sitemapindex\b/.test(xml.slice(0, 2_000)),
  };
}
