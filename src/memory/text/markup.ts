import { formatByName } from '../../protocol/notes/source-formats';
import { asciidocRoles } from './asciidoc';
import type { LineRole } from './blocks';
import { type Block, lineStarts } from './blocks';
import { restructuredTextRoles } from './restructured-text';

const headLength = 4_000;

function parserFor(text: string, origin: string): ((lines: string[]) => LineRole[]) | undefined {
  const format = formatByName(origin);
  if (format === 'restructuredtext') return restructuredTextRoles;
  if (format === 'asciidoc') return asciidocRoles;
  // Both are also kept in files named README or notes.txt.
  if (format && !/\.te?xt$/i.test(origin)) return undefined;
  const head = text.slice(0, headLength);
  if (/^\s*= \S/.test(head) || /^\[(source|verse)[,\]]/m.test(head)) return asciidocRoles;
  return /^\.\. ([\w-]+::|_[\w-]+:$)|^(={4,})\n.+\n\2$/m.test(head) && !/^```/m.test(head)
    ? restructuredTextRoles
    : undefined;
}

/**
 * The blocks of a reStructuredText or AsciiDoc file, and undefined for any other. Such a note keeps the file's own
 * text, so that what is cited is what stands on those lines.
 */
export function markupBlocks(text: string, origin: string | null): Block[] | undefined {
  const parse = origin === null ? undefined : parserFor(text, origin);
  if (!parse) return undefined;
  const starts = lineStarts(text);
  const roles = parse(text.split(/\r\n?|\n/));
  const blocks: Block[] = [];
  for (const [at, role] of roles.entries()) {
    if (role === 'none') continue;
    const [start = 0, end = text.length] = [starts[at], starts[at + 1]];
    const open = blocks.at(-1);
    const previous = roles[at - 1] === 'item' ? 'prose' : roles[at - 1];
    if (open && role === previous) open.end = end;
    else if (typeof role === 'object') blocks.push({ kind: 'heading', start, end, heading: role });
    else blocks.push({ kind: role === 'item' ? 'prose' : role, start, end });
  }
  return blocks;
}
