/** Notes come from files and agents, so their escape sequences must not reach the terminal. */
function inert(text: string): string {
  // biome-ignore lint/suspicious/noControlCharactersInRegex: these are the characters to keep out
  return text.replace(/\r\n/g, '\n').replace(/[\x00-\x08\x0b-\x1f\x7f-\x9f]/g, '\ufffd');
}

/** Noncharacters, which Unicode keeps for a program's own use. They become escape sequences once the text is inert. */
const [boldOn, boldOff] = ['\ufdd0', '\ufdd1'];

/** Bold once printed, on a terminal that shows styles. */
export function bold(text: string): string {
  return process.stdout.isTTY && !process.env.NO_COLOR ? `${boldOn}${text}${boldOff}` : text;
}

export function print(text: string): void {
  const styled = inert(text).replace(
    /\ufdd0([^\ufdd0\ufdd1\n]*)\ufdd1/g,
    process.stdout.isTTY ? '\x1b[1m$1\x1b[22m' : '$&',
  );
  process.stdout.write(`${styled}\n`);
}

export function warn(text: string): void {
  process.stderr.write(`${inert(text)}\n`);
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** Rows in aligned columns, each on one line. */
export function table(rows: string[][]): string {
  const cells = rows.map((row) => row.map((cell) => cell.replace(/\s+/g, ' ')));
  const widths = (cells[0] ?? []).map((_, column) =>
    cells.reduce((width, row) => Math.max(width, row[column]?.length ?? 0), 0),
  );
  return cells
    .map((row) =>
      row
        .map((cell, column) => cell.padEnd(widths[column] ?? 0))
        .join('  ')
        .trimEnd(),
    )
    .join('\n');
}

/** One line on a terminal that the next one replaces. A pipe gets nothing. */
export function showStatusLine(text: string): void {
  const { isTTY, columns } = process.stderr;
  if (isTTY) process.stderr.write(`\r\x1b[K${inert(text.replace(/\s+/g, ' ')).slice(0, (columns || 80) - 1)}`);
}
