import { hash } from 'node:crypto';
import type { Passage } from '../text/passages';

function plain(markdown: string): string {
  const words = markdown
    .replace(/!?\[([^\]]*)\]\([^()\s]*\)/g, '$1')
    .replace(/^[\s|:-]+$|^\s*(```|~~~).*$/gm, '')
    .replace(/[|*`\s]+/g, ' ');
  return words.trim() || markdown;
}

/**
 * What the embedder reads of a passage: the whole of it under its title and headings, and then each statement alone.
 * The one sentence that answers a question is often much closer to it than the passage around it.
 */
export function embeddedTexts(title: string, { heading, tableHeader, text, statements }: Passage): string[] {
  const place = heading.startsWith(title) ? heading : [title, heading].filter(Boolean).join(' > ');
  return [
    `${place}\n${plain(`${tableHeader ?? ''}\n${text}`)}`,
    ...statements.map(({ start, end }) => plain(text.slice(start, end))),
  ];
}

/** Of all that `embeddedTexts` depends on. 53 bits, so that it is a number in JavaScript and an integer in every database. */
export function hashOf(title: string, { heading, tableHeader, text, statements }: Passage): number {
  const digest = hash(
    'sha1',
    [title, heading, tableHeader, text, statements.map(({ end }) => end)].join('\0'),
    'buffer',
  );
  return digest.readUIntBE(0, 6) * 32 + ((digest[6] as number) >> 3);
}
