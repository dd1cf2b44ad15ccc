import { limits } from '../api/limits';

/** The formats that can be imported, each with the endings of its file names. */
export const sourceFormats = {
  markdown: ['md', 'markdown', 'mdown', 'mkd', 'mdx', 'mdc', 'txt', 'text'],
  restructuredtext: ['rst'],
  asciidoc: ['adoc', 'asciidoc'],
  html: ['html', 'htm', 'xhtml'],
  pdf: ['pdf'],
  word: ['docx', 'docm', 'dotx', 'doc'],
  subtitles: ['srt', 'vtt'],
  graph: ['jsonl'],
} as const;

export const formatNames = 'Markdown, text, PDF, Word, HTML, reStructuredText, AsciiDoc and subtitles';

export type SourceFormat = keyof typeof sourceFormats;

const byEnding = new Map<string, SourceFormat>(
  Object.entries(sourceFormats).flatMap(([format, endings]) =>
    endings.map((ending): [string, SourceFormat] => [ending, format as SourceFormat]),
  ),
);

export const isWebAddress = (origin: string): boolean => /^https?:\/\//i.test(origin);

/** The names under which `@modelcontextprotocol/server-memory` keeps its graph. */
export const isGraphFile = (path: string): boolean => /(^|[/\\])\.?memory\.jsonl?$/i.test(path);

/** These are mostly pictures and fonts, so they may be far larger than their text. */
export const maxBytesOf = (format: SourceFormat): number =>
  format === 'pdf' || format === 'word' || format === 'html' ? limits.documentBytes : limits.fileBytes;

/** What a path or a URL says about the format. Sphinx publishes its sources as `.rst.txt`. */
export function formatByName(origin: string): SourceFormat | undefined {
  if (isGraphFile(origin)) return 'graph';
  const path = isWebAddress(origin) ? origin.replace(/^[^/]*\/\/[^/]*|[?#].*/g, '') : origin;
  return byEnding.get(/\.(\w+)$/.exec(path.toLowerCase().replace(/\.rst\.txt$/, '.rst'))?.[1] ?? '');
}

/** Whether a note's lines are those of its file. If not, a citation is shown in the note and not in the file. */
export function keepsLines(origin: string): boolean {
  if (isWebAddress(origin) || /^text:|#[0-9a-f]{12}$/.test(origin)) return false;
  return ['markdown', 'restructuredtext', 'asciidoc'].includes(formatByName(origin) ?? 'markdown');
}
