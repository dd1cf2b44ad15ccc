/** A spreadsheet runs a cell that starts with one of these signs, in full width too, unless an apostrophe comes first. */
export function inertCell(cell: string): string {
  return /^[\s\p{Cf}]*[=+\-@＝＋－＠]|^[\t\r\n]/u.test(cell) ? `'${cell}` : cell;
}

/**
 * Every cell is quoted, but a spreadsheet that is set to split at semicolons finds cells within ours, so those are
 * guarded too. The byte order mark makes Excel read the file as UTF-8.
 */
export function csvOf(rows: string[][]): string {
  const quoted = (cell: string): string => `"${cell.split(';').map(inertCell).join(';').replaceAll('"', '""')}"`;
  return `\ufeff${rows.map((row) => `${row.map(quoted).join(',')}\r\n`).join('')}`;
}
