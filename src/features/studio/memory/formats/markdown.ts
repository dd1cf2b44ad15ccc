import type { Entry, Fact } from '../outline';
import { describeSource, type Sources } from './sources';

/** Code stays as it is. An underscore within a word is no emphasis, so `retry_policy` reads well in the raw file too. */
const codeOrSyntax =
  /(?<!`)`[^`]+`(?!`)|[\\`*[\]<>|~$]|&(?=#?\w+;)|(?<![a-z\d])_|_(?![a-z\d])|^[#+=-]|#$|(?<=^\d+)[.)]/gi;

/** Markdown that shows as this very text. No link, image, tag or citation can come of it. */
export function literal(text: string): string {
  return text.replace(codeOrSyntax, (match) => (match.length > 1 ? match : `\\${match}`));
}

/** Cells are Markdown. A bar ends a cell even within code, unless it is escaped. */
export function tableOf([header = [], ...rows]: string[][]): string {
  const inert = (cell: string): string =>
    cell.replace(/\\.|`[^`]+`/g, (match) => (match.startsWith('`') ? match.replaceAll('|', '\\|') : match));
  return [header, header.map(() => '---'), ...rows].map((row) => `| ${row.map(inert).join(' | ')} |`).join('\n');
}

function listOf({ items, areSteps, code, table }: Fact): string {
  if (table) return tableOf(table.map((row) => row.map(literal)));
  if (code) return ['```', ...code, '```'].join('\n');
  return items.map((item, at) => `${areSteps ? `${at + 1}.` : '-'} ${literal(item)}`).join('\n');
}

/** A fact with its citations, and its list beneath it. `lead` is Markdown that opens its first line. */
export function factBlock(fact: Fact, sources: Sources, lead = ''): string {
  const marks = sources.marks(fact);
  if (fact.text || lead) {
    const line = [lead, literal(fact.text), marks].filter(Boolean).join(' ');
    return fact.items.length > 0 ? `${line}\n\n${listOf(fact)}` : line;
  }
  return `${listOf(fact)}\n\nFrom ${marks}`;
}

export const caveatMark = ({ caveat }: Pick<Entry, 'caveat'>): string => (caveat ? ` **(${literal(caveat)})**` : '');

/** An entry under a heading: what to beware of, its gist, and the other facts under their labels. */
export function entryBlocks(
  heading: string,
  entry: Entry,
  others: Record<string, Fact | undefined>,
  sources: Sources,
): string[] {
  const gist = factBlock(entry.gist, sources);
  const details = Object.entries(others).flatMap(([label, fact]) =>
    fact && !entry.isSuperseded ? factBlock(fact, sources, `*${label}:*`) : [],
  );
  return [`### ${literal(heading)}`, caveatMark(entry).trim(), gist, ...details].filter(Boolean);
}

export function sourceList(sources: Sources): string {
  return sources.all.map((citation) => `- [${citation.n}] ${literal(describeSource(citation))}`).join('\n');
}
