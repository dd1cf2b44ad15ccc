import type { Link } from '../../../memory/ports/source-reader';
import { linksOf } from '../../../memory/text/markdown';
import { limits } from '../../../protocol/api/limits';
import { tidyAddress } from '../../shared/memory/address';
import { elementsNamed } from './xml';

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

/** Parsing holds up the backend, and this is room for some 10,000 links. */
const maxMarkdownLength = 1_000_000;

export function markdownLinks(markdown: string): Link[] {
  return linksOf(markdown.slice(0, maxMarkdownLength));
}

/** The addresses in a sitemap, which are of more sitemaps if it is an index. */
export async function sitemapEntries(xml: string): Promise<{ urls: string[]; isIndex: boolean }> {
  // Pictures and videos have a `loc` too, in a namespace of their own.
  const entries = (await elementsNamed(xml, 'loc')).filter(
    ({ prefix, parent }) => /^(url|sitemap)$/.test(parent?.name ?? '') && (!prefix || prefix === parent?.prefix),
  );
  return {
    urls: entries.map(({ text }) => text.trim()).filter(Boolean),
    isIndex: entries[0]?.parent?.parent?.name === 'sitemapindex',
  };
}
