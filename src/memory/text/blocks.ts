import MarkdownIt from 'markdown-it';

/** A part of a Markdown document, by its offsets in the text. */
export interface Block {
  kind: 'heading' | 'prose' | 'table' | 'code' | 'front_matter';
  start: number;
  end: number;
  heading?: { level: number; text: string };
}

const parser = new MarkdownIt().disable(['inline', 'linkify', 'replacements', 'smartquotes', 'text_join']);
const frontMatter = /^---[ \t]*\r?\n(?=[\w"'#])[\s\S]{0,20000}?\r?\n(?:---|\.\.\.)[ \t]*(?=\r?\n|$)/;
const kinds: Record<string, Block['kind']> = {
  heading_open: 'heading',
  paragraph_open: 'prose',
  table_open: 'table',
  fence: 'code',
  code_block: 'code',
};

export function frontMatterOf(text: string): string {
  return frontMatter.exec(text)?.[0] ?? '';
}

/** The offset at which each line starts. */
export function lineStarts(text: string): number[] {
  const starts = [0];
  for (const match of text.matchAll(/\r\n?|\n/g)) starts.push(match.index + match[0].length);
  return starts;
}

/** The blocks of a document, in order. Every letter and digit is in one of them. */
export function blocksOf(text: string, starts = lineStarts(text)): Block[] {
  const matter = frontMatterOf(text);
  const blocks: Block[] = matter ? [{ kind: 'front_matter', start: 0, end: matter.length }] : [];
  // Blanked, not cut, so that lines keep their numbers.
  const tokens = parser.parse(matter.replace(/[^\r\n]/g, '') + text.slice(matter.length), {});
  let covered = matter.length;

  const coverUpTo = (offset: number): void => {
    if (offset > covered && /[\p{L}\p{N}]/u.test(text.slice(covered, offset))) {
      blocks.push({ kind: 'prose', start: covered, end: offset });
    }
  };

  for (const [index, { type, map, tag, level }] of tokens.entries()) {
    const kind = kinds[type];
    if (!kind || !map) continue;
    const [start, end] = [starts[map[0]] ?? text.length, starts[map[1]] ?? text.length];
    coverUpTo(start);
    covered = end;
    if (kind !== 'heading') blocks.push({ kind, start, end });
    else if (level > 0) blocks.push({ kind: 'prose', start, end });
    else blocks.push({ kind, start, end, heading: { level: Number(tag[1]), text: tokens[index + 1]?.content ?? '' } });
  }
  coverUpTo(text.length);
  return blocks;
}

/** A heading without its Markdown. */
export function plainHeading(markdown: string): string {
  return markdown
    .slice(0, 1_000)
    .replace(/!\[[^\]]*\]\([^)]*\)/g, '')
    .replace(/\[([^\]]*)\]\([^)]*\)/g, '$1')
    .replace(/`|\*\*/g, '')
    .replace(/\s+/g, ' ')
    .trim()
    .toWellFormed();
}

/** What a line is part of. The lines of one heading share one object, and an item starts a block of prose. */
export type LineRole = 'none' | 'prose' | 'item' | 'code' | 'front_matter' | NonNullable<Block['heading']>;
