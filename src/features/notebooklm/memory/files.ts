import { csvOf } from '../../shared/memory/csv';
import type { NotebookFileFormat, NotebookKind } from '../protocol/kinds';

export interface KeptFile {
  data: Uint8Array;
  /** What it says, as Markdown. */
  text: string | null;
}

const maxDepth = 20;
const oneLine = (text: string): string => text.replace(/\s+/g, ' ').trim();

/** Reads the one dialect that the program writes. */
export function rowsIn(csv: string): string[][] {
  const rows: string[][] = [[]];
  for (const [whole, quoted, bare = '', end] of csv.matchAll(/(?:"([^"]*(?:""[^"]*)*)"|([^,\r\n]*))(,|\r?\n|$)/g)) {
    if (whole || rows.at(-1)?.length) rows.at(-1)?.push(quoted?.replaceAll('""', '"') ?? bare);
    if (end !== ',') rows.push([]);
  }
  return rows.filter((row) => row.length > 0);
}

function tableOf([head = [], ...rows]: string[][]): string {
  const line = (cells: string[]): string =>
    `| ${cells.map((cell) => oneLine(cell).replace(/[\\|]/g, '\\$&')).join(' | ')} |\n`;
  return [head, head.map(() => '---'), ...rows].map(line).join('');
}

function branchesOf(node: unknown, depth = 0): string {
  const { name, children } = Object(node) as { name?: unknown; children?: unknown };
  if (typeof name !== 'string' || depth > maxDepth) return '';
  const below = Array.isArray(children) ? children.map((child) => branchesOf(child, depth + 1)) : [];
  return `${'  '.repeat(depth)}- ${oneLine(name)}\n${below.join('')}`;
}

function outlineOf(json: string): string | null {
  try {
    return branchesOf(JSON.parse(json)) || null;
  } catch {
    return null;
  }
}

/** A download as it is stored. A table is written again, so that no cell of it runs as a formula. */
export function fileToKeep(kind: NotebookKind, format: NotebookFileFormat, data: Uint8Array): KeptFile {
  const decoded = (): string => new TextDecoder().decode(data).replaceAll('\0', '');
  if (format === 'md') return { data, text: decoded().replaceAll('\r\n', '\n') };
  if (kind === 'mind_map') return { data, text: outlineOf(decoded()) };
  if (format !== 'csv') return { data, text: null };
  const rows = rowsIn(decoded());
  return { data: Buffer.from(csvOf(rows)), text: tableOf(rows) };
}
