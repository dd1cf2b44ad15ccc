import { hash } from 'node:crypto';
import type { Passage } from '../text/passages';

function plain(markdown: string): string {
  const words = markdown
    .replace(/!?\[([^\]]*)\]\([^()\s]*\)/g, '$1')
    .replace(/^[\s|:-]+$|^\s*(```|~~~).*$/gm, '')
    .replace(/[|*`\s]+/g, ' ');
  return words.trim() || markdown;
}

/** What the embedder reads of a passage: its words, under its title and headings. */
export function embeddedText(title: string, { heading, tableHeader, text }: Passage): string {
  const place = heading.startsWith(title) ? heading : [title, heading].filter(Boolean).join(' > ');
  return `${place}\n${plain(`${tableHeader ?? ''}\n${text}`)}`;
}

/** Of all that `embeddedText` depends on. 53 bits, so that it is a number in JavaScript and an integer in every database. */
export function hashOf(title: string, { heading, tableHeader, text }: Passage): number {
  const digest = hash('sha1', [title, heading, tableHeader, text].join('\0'), 'buffer');
  return digest.readUIntBE(0, 6) * 32 + ((digest[6] as number) >> 3);
}
