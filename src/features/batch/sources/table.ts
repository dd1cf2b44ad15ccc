import { type Entry, questionLabel, unreadable } from './entry';

const delimiters = [',', ';', '\t', '|'];
/** A title and a few notes may stand above the header. */
const rowsAboveHeader = 10;

function rowsOf(text: string, delimiter: string): string[][] {
  const cell = new RegExp(`(?: *"([^"]*(?:""[^"]*)*)" *|([^${delimiter}\\n]*))([${delimiter}\\n]|$)`, 'g');
  const rows: string[][] = [[]];
  for (const [, quoted, bare = '', end] of text.matchAll(cell)) {
    rows.at(-1)?.push(quoted?.replaceAll('""', '"') ?? bare);
    if (!end) break;
    if (end === '\n') rows.push([]);
  }
  return rows;
}

const filled = (row: string[]): string[] => row.filter((cell) => cell.trim());
const entryAt = (row: number, text = ''): Entry => ({ place: `Row ${row + 1}`, text });

/** The column headed "question". Undefined if there is none. */
export function questionColumn(text: string): Entry[] | undefined {
  const candidates = delimiters.flatMap((delimiter) => {
    const rows = rowsOf(text, delimiter);
    return rows.slice(0, rowsAboveHeader).flatMap((header, at) => {
      const column = header.findIndex((cell) => questionLabel.test(cell));
      return column < 0 ? [] : [{ delimiter, rows, at, column, header }];
    });
  });
  // A title may be the word "Questions" too, so the widest header wins.
  const [best] = candidates.sort(
    (a, b) => filled(b.header).length - filled(a.header).length || b.header.length - a.header.length,
  );
  if (!best) return undefined;
  const { delimiter, rows, at, column, header } = best;
  return rows.flatMap((row, index) => {
    if (index <= at || questionLabel.test(row[column] ?? '') || /^\s*:?-+:?\s*$/.test(row[column] ?? '')) return [];
    if (header.length === 1) return entryAt(index, filled(row).join(delimiter));
    if (filled(row.slice(header.length)).length)
      throw unreadable(
        `Row ${index + 1} has more cells than the header.`,
        `Put quotes around a cell that holds "${delimiter}".`,
      );
    return entryAt(index, row[column]);
  });
}

/** A table without a header can only be read if it has one column. */
export function onlyColumn(text: string): Entry[] {
  const stated = /^sep=(.)\n/i.exec(text);
  const body = stated ? text.replace(/.*/, '') : text;
  const tables = delimiters.map((delimiter) => rowsOf(body, delimiter));
  const rowsWith = (rows: string[][], cells: number): number =>
    rows.filter((row) => filled(row).length >= cells).length;
  if (tables.some((rows) => rowsWith(rows, 2) > rowsWith(rows, 1) / 2))
    throw unreadable('The table has several columns, and none is headed "question".', 'Add that header.');
  return (tables[0] ?? []).map((row, at) =>
    entryAt(
      at,
      filled(row)
        .join(',')
        .replace(/;+\s*$/, ''),
    ),
  );
}
