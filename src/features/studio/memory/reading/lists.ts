import { headerOf } from '../../../../memory/recall/excerpt';
import { clip } from '../../../../memory/text/clip';
import type { Fact } from '../outline';
import { asCode, plainText, printable } from './plain';
import { continues, isItem, isWithinItem, kindAt, rawAt, type StatementRef, wordsAt } from './statement-refs';

/** A list, a table or some code, with the statements that it was read from. */
export interface List extends Pick<Fact, 'items' | 'areSteps' | 'code' | 'table'> {
  taken: StatementRef[];
}

const maxItems = 8;
const itemLength = 240;
/** A list of steps that stops halfway is of no use, so it gets this many times the room. */
const roomForSteps = 3;
/** More would be cut off in the middle, and tell a reader nothing. */
const maxCodeLines = 6;
const none: List = { items: [], taken: [] };

function dedented(lines: string[]): string[] {
  const indent = Math.min(...lines.map((line) => line.search(/\S/)));
  return lines.map((line) => printable(line.slice(indent)).trimEnd());
}

function codeAt(statement: StatementRef): string[] {
  const lines = rawAt(statement)
    .split(/\r?\n/)
    .filter((line) => /\S/.test(line) && !/^\s*(```|~~~)/.test(line));
  const isWhole = lines.length <= maxCodeLines && lines.every(({ length }) => length <= itemLength);
  // Backticks enclose code here, so a command that has its own would come out changed.
  return isWhole && !lines.join('').includes('`') ? dedented(lines) : [];
}

/** How many of these texts it takes to fill `length`. */
const fitting = (texts: string[], length: number): number =>
  texts.slice(0, maxItems).filter((_, at) => texts.slice(0, at).join('').length < length).length;

const cellsOf = (row: string): string[] =>
  row
    .trim()
    .replace(/^\||(?<!\\)\|$/g, '')
    .split(/(?<!\\)\|/)
    .map((cell) => clip(plainText(cell.replaceAll('\\|', '|')), itemLength));

/** With several values, each needs the name of its column. */
function rowAsText([name = '', ...values]: string[], [, ...columns]: string[]): string {
  const named = values.flatMap((value, at) => {
    return value ? [values.length > 1 && columns[at] ? `${columns[at]}: ${value}` : value] : [];
  });
  if (!name || named.length === 0) return name || named.join(', ');
  return values.length > 1 ? `${name} (${named.join(', ')})` : `${name}: ${named[0]}`;
}

function tableIn(statements: StatementRef[], length: number): List {
  const end = statements.findIndex((statement, at) => at > 0 && kindAt(statement) !== 'row');
  const all = statements.slice(0, end < 0 ? undefined : end).filter((statement) => kindAt(statement) === 'row');
  const [first] = all;
  if (!first) return none;
  const header = cellsOf(headerOf(first.passage, first.at)?.split('\n')[0] ?? '');
  const cells = all.slice(0, maxItems).map((statement) => cellsOf(rawAt(statement)));
  const rows = cells.slice(0, fitting(cells.map(String), 2 * length));
  const rest = all.length > rows.length ? [['…']] : [];
  return {
    items: [...rows, ...rest].map((row) => rowAsText(row, header)).filter(Boolean),
    table: [header, ...rows, ...rest].map((row) => header.map((_, at) => row[at] ?? '')),
    taken: all.slice(0, rows.length),
  };
}

/** The item that opens these statements: its sentences as far as they fit, and a command that they lead into. */
function itemIn([first, ...rest]: [StatementRef, ...StatementRef[]]): { text: string; taken: StatementRef[] } {
  const item = { text: clip(wordsAt(first), itemLength), taken: [first] };
  for (const statement of rest) {
    const code = kindAt(statement) === 'code' ? codeAt(statement) : [];
    const more = code.length === 1 ? asCode(code.join('')) : continues(statement) && wordsAt(statement);
    if (!more || item.text.length + more.length > itemLength) break;
    item.text += ` ${more}`;
    item.taken.push(statement);
  }
  return { ...item, text: item.text.replace(/:$/, ': …') };
}

function itemsIn(statements: [StatementRef, ...StatementRef[]], length: number): List {
  const end = statements.findIndex((statement, at) => at > 0 && !isItem(statement) && !isWithinItem(statement));
  const within = statements.slice(0, end < 0 ? undefined : end);
  const all = within.flatMap((statement, at) =>
    at === 0 || isItem(statement) ? itemIn([statement, ...within.slice(at + 1)]) : [],
  );
  const isNumbered = within
    .filter(isItem)
    .every((statement, at) => rawAt(statement).match(/^\d+/)?.[0] === String(at + 1));
  const areSteps = isNumbered && isItem(statements[0]);
  const texts = all.map(({ text }) => text);
  const count = fitting(texts, areSteps ? roomForSteps * length : 1.5 * length);
  return {
    items: [...texts.slice(0, count).filter(Boolean), ...(all.length > count ? ['…'] : [])],
    areSteps,
    taken: all.slice(0, count).flatMap(({ taken }) => taken),
  };
}

/** The list, table or code that these statements open with, to about `length` characters. */
export function listIn([first, ...rest]: StatementRef[], length: number): List {
  if (!first) return none;
  if (kindAt(first) === 'sentence') return itemsIn([first, ...rest], length);
  if (kindAt(first) !== 'code') return tableIn([first, ...rest], length);
  const code = rest[0] && kindAt(rest[0]) === 'code' ? [] : codeAt(first);
  return code.length > 0 ? { items: code.map(asCode), code, taken: [first] } : none;
}
