import type { Hit } from '../../protocol/recall/answer';
import { markOf } from '../../protocol/recall/passages';
import { excerptOf } from '../../protocol/recall/plain-text';
import { fenced } from '../labels';

const fenceOpening = /^\s*(`{3,}(?=[^`]*$)|~{3,})/;
const listMarker = /^\s*(?:[-*+]|\d{1,9}[.)])\s+/;
const tableRule = /^[\s|:-]*\|[\s|:-]*$/;
/** An escape, a code span, a link within the repository, or punctuation that means more than emphasis or a cell. */
const inlinePart =
  /\\[!-/:-@[-`{-~]|(?<!`)(`{1,2})(?!`)([^`|]{1,500})\1(?!`)|(?<!!)\[([^[\]]{1,200})\]\([^():\s]{1,500}\)|[!-)+-/:-@[-^`{}~]/g;

function inline(text: string): string {
  return text.replace(inlinePart, (part, ticks?: string, code?: string, label?: string) => {
    if (label) return inline(label.replace(/[`\\]/g, '')) || ' ';
    if (ticks) return `\`${code}\``;
    return part.length === 2 ? part : `\\${part}`;
  });
}

function proseLine(line: string): string {
  if (tableRule.test(line)) return line.trim();
  const heading = /^\s*#{1,6}\s+(.*\S)/.exec(line)?.[1];
  if (heading) return `**${inline(heading)}**`;
  const marker = listMarker.exec(line)?.[0] ?? '';
  return (marker && `${marker.trim()} `) + inline(line.slice(marker.length).trim());
}

/**
 * An answer for the editor's chat. Emphasis, lists, tables and code keep their form. Links, images and HTML show as
 * the characters that were written, and code loses its language, by which the chat would draw it as a diagram.
 */
export function chatMarkdown(text: string): string {
  const written: string[] = [];
  let block: { fence: string; lines: string[] } | undefined;
  const close = (): void => {
    if (block) written.push('', fenced(block.lines.join('\n')), '');
    block = undefined;
  };
  for (const line of text.split(/\r\n?|\n/)) {
    const fence = fenceOpening.exec(line)?.[1];
    if (block && fence?.startsWith(block.fence) && line.trim() === fence) close();
    else if (block) block.lines.push(line);
    else if (fence) block = { fence, lines: [] };
    else written.push(proseLine(line));
  }
  close();
  return written.join('\n');
}

/** The same, with each run of quoted lines kept as a quotation, line by line. */
export function chatMarkdownWithQuotes(text: string): string {
  const quotation = (lines: string): string =>
    `\n${chatMarkdown(lines.replace(/^> ?/gm, '').trimEnd()).replace(/^.*$/gm, '> $&  ')}\n`;
  return text
    .split(/((?:^>.*\n?)+)/m)
    .map((part, at) => (at % 2 ? quotation(part) : chatMarkdown(part)))
    .join('');
}

/** The words of a line or a cell, after any marker of a list or a quotation. */
const runOfWords = /(^[ \t>]*(?:(?:[-*+]|\d{1,9}[.)])[ \t]+)?|\|[ \t]*)([^\s|](?:[^|\r\n]*[^\s|])?)/gm;

/** A passage with its best sentence in bold, wherever that would not disturb its own markup. */
export function markedExcerpt(hit: Pick<Hit, 'excerpt' | 'mark' | 'table_header'>): string {
  const [from, to] = markOf(hit) ?? [0, 0];
  const [before, sentence, after] = [hit.excerpt.slice(0, from), hit.excerpt.slice(from, to), hit.excerpt.slice(to)];
  const fences = (text: string): number => text.match(/^\s*(```|~~~)/gm)?.length ?? 0;
  if (fences(before) % 2 || fences(sentence) || /\S$/.test(before) || /^\S/.test(after)) return excerptOf(hit);
  const bold = sentence.replace(runOfWords, (run, lead: string, words: string) =>
    /\*|^[#:-]|\\$/.test(words) || words.split('`').length % 2 === 0 ? run : `${lead}**${words}**`,
  );
  return excerptOf({ ...hit, excerpt: before + bold + after });
}
