import { type Block, blocksOf, lineStarts, plainHeading } from './blocks';
import { clip } from './clip';
import { markupBlocks } from './markup';
import { type Statement, statementsOf } from './statements';

/** A part of a note: what is ranked and cited. Only that of a short note spans two headings. */
export interface Passage {
  /** The headings above it, joined by " > ". */
  heading: string;
  /** The line on which `text` starts, from 1. */
  line: number;
  /** Verbatim from the note. */
  text: string;
  /** With offsets into `text`. */
  statements: Statement[];
  /** The header of the table that the passage starts in. */
  tableHeader: string | null;
}

// Shorter passages match more precisely and let a budget hold more of them. Longer ones keep more of the context.
const usualLength = 450;
const maxLength = 700;
const maxHeading = 200;
/** About as much as the embedder reads. */
const shortNote = 1_000;

class Packer {
  readonly passages: Passage[] = [];
  heading = '';
  private open: Statement[] = [];
  private openHeader: string | null = null;
  private line = 0;

  constructor(
    private readonly text: string,
    private readonly starts: number[],
  ) {}

  add(block: Block): void {
    const statements = statementsOf(this.text, block);
    if (this.isBetterApart(block)) this.close();
    let header: string | null = null;
    for (const statement of statements) {
      if (statement.end - (this.open[0]?.start ?? statement.start) > maxLength) this.close();
      if (this.open.length === 0) this.openHeader = statement.kind === 'row' ? header : null;
      if (statement.kind === 'table_header') header ??= this.text.slice(statement.start, statement.end);
      this.open.push(statement);
    }
  }

  close(): void {
    const [first, last] = [this.open[0], this.open.at(-1)];
    if (!first || !last) return;
    while ((this.starts[this.line] ?? Infinity) <= first.start) this.line++;
    this.passages.push({
      heading: this.heading,
      line: this.line,
      text: this.text.slice(first.start, last.end),
      statements: this.open.map(({ kind, start, end }) => ({
        kind,
        start: start - first.start,
        end: end - first.start,
      })),
      tableHeader: this.openHeader,
    });
    this.open = [];
  }

  /** A break between blocks beats one inside a block, unless the last sentence introduces this block. */
  private isBetterApart(block: Block): boolean {
    const [first, last] = [this.open[0], this.open.at(-1)];
    if (!first || !last) return false;
    if (last.kind === 'metadata') return true;
    if (this.text[last.end - 1] === ':') return false;
    return last.end - first.start >= usualLength / 2 && block.end - first.start > usualLength;
  }
}

/** The text is read as Markdown, unless its origin says otherwise. */
export function splitIntoPassages(text: string, origin: string | null = null): Passage[] {
  const starts = lineStarts(text);
  const blocks = markupBlocks(text, origin) ?? blocksOf(text, starts);
  const packer = new Packer(text, starts);
  let path: { level: number; text: string }[] = [];

  for (const [index, block] of blocks.entries()) {
    const { heading } = block;
    if (!heading) {
      packer.add(block);
      continue;
    }
    packer.close();
    path = [
      ...path.filter(({ level }) => level < heading.level),
      { ...heading, text: clip(plainHeading(heading.text), maxHeading) },
    ];
    packer.heading = path
      .map((step) => step.text)
      .filter(Boolean)
      .join(' > ');
    // A heading with nothing under it, or one too long to be a label, is the only place where its words stand.
    const next = blocks[index + 1];
    const isBare = !next || (next.heading !== undefined && next.heading.level <= heading.level);
    if (isBare || heading.text.length > maxHeading) packer.add(block);
  }
  packer.close();
  // Text with no word in it, such as a rule, still gives its note a passage that the title can find.
  if (blocks.length === 0) packer.add({ kind: 'prose', start: 0, end: text.length });
  packer.close();
  return packer.passages;
}

/** A short text as one passage, so that nobody is shown half of it. A longer one keeps the passages that it has. */
export function joinedIfShort(text: string, passages: Passage[]): Passage[] {
  const [first, second] = passages;
  if (!first || !second || text.length > shortNote) return passages;
  const start = text.indexOf(first.text, lineStarts(text)[first.line - 1]);
  let end = start;
  const statements = passages.flatMap((passage) => {
    const at = text.indexOf(passage.text, Math.max(end, lineStarts(text)[passage.line - 1] ?? 0));
    end = at + passage.text.length;
    return passage.statements.map((one) => ({ ...one, start: one.start + at - start, end: one.end + at - start }));
  });
  return [{ ...first, text: text.slice(start, end), statements }];
}
