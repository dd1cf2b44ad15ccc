import Defuddle from 'defuddle';
import type { Link } from '../../memory/ports/source-reader';
import { isWebAddress } from '../../protocol/notes/source-formats';
import type { Converted, Task } from '../converter/messages';
import { decodeDeclared } from '../declared-encoding';
import { parseDocumentDate } from '../document-date';
import { type Document, parseDocument } from './dom';
import { htmlToMarkdown } from './html-to-markdown';
import { keepContent } from './keep-content';

function resolve(reference: string, base?: string): string | undefined {
  return URL.canParse(reference, base) ? new URL(reference, base).href : undefined;
}

/** Each target once, with the first text given for it. */
function linksIn(document: Document, url: string | undefined): Link[] {
  const base = resolve(document.querySelector('base[href]')?.getAttribute('href') ?? '', url) ?? url;
  const labels = new Map<string, string>();
  for (const link of document.querySelectorAll('a[href], area[href]')) {
    const target = resolve(link.getAttribute('href') ?? '', base)?.replace(/#.*/, '') ?? '';
    if (isWebAddress(target) && !labels.get(target))
      labels.set(target, (link.textContent ?? '').replace(/\s+/g, ' ').trim().slice(0, 300));
  }
  return [...labels].map(([target, label]) => ({ url: target, label }));
}

/** The heading that the page's name repeats. A name is often "Page | Site", and the site may have the only `h1`. */
function headingIn(document: Document, name: string): string | undefined {
  const textsOf = (selector: string): string[] =>
    [...document.querySelectorAll(selector)].map(({ textContent }) => textContent?.trim() ?? '').filter(Boolean);
  const [first] = name.trim().split(/\s[|·–—-]\s/);
  const main = textsOf('h1');
  return (
    [...main, ...textsOf('h2')].find((text) => text === first) ?? main.find((text) => !name || name.includes(text))
  );
}

/** A page's main content. Its text is empty if it has none. */
export function readHtml(task: Task): Converted {
  const { text: html, guess } = decodeDeclared(task);
  const url = isWebAddress(task.origin) ? task.origin : undefined;
  const document = parseDocument(html);
  const links = linksIn(document, url);
  for (const element of document.querySelectorAll('noscript, a.headerlink, .navheader, .navfooter')) element.remove();
  keepContent(document);
  const name = document.querySelector('title')?.textContent;
  const heading = headingIn(document, name ?? '');

  // Its tidying rewrites words: "remove .git" becomes "remove.git", and sections turn into footnotes.
  const untidied = { standardize: false, removeContentPatterns: false };
  // Scoring goes by a few words, and is needed only where the page does not mark its content.
  const removeLowScoring = !document.querySelector('main, [role=main]');
  const page = new Defuddle(document, {
    ...untidied,
    removeLowScoring,
    url: url ?? 'about:blank',
    useAsync: false,
    removeImages: true,
  }).parse();
  const title = (heading || page.title || name || '').replace(/\s+/g, ' ').trim();
  const body = htmlToMarkdown(page.content);
  const untitled = body.replace(/^#{1,2} (.*)\n+/, (line, first) => (first.replaceAll('`', '') === title ? '' : line));
  return {
    text: untitled && `${title ? `# ${title}\n\n` : ''}${untitled}\n`,
    title,
    date: parseDocumentDate(page.published ?? ''),
    warnings: guess ? [guess] : [],
    links,
  };
}
