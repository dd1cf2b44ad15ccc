import type { LineRole } from './blocks';

const adornment = /^([!-/:-@[-`{-~])\1+\s*$/;
const codeDirective = /^\s*\.\. +(code-block|code|sourcecode|parsed-literal|math|doctest)::/;
/** Link targets, bare directives and their options say nothing by themselves. */
const bareMarkup =
  /^\s*\.\. +(_.*:(\s+\S+)?|[\w:-]+::|(highlight|image|include|index|contents)::.*|.*coding[:=].*)\s*$/;
const tableBorder = /^\s*(\+[-=+]{3,}\+|=+( +=+)+)\s*$/;

const indentOf = (line: string): number => line.search(/\S/);

/** How many lines the section title at `at` takes, its text, and the style that gives its level. */
function titleAt(lines: string[], at: number): { length: number; text: string; style: string } | undefined {
  const [first = '', second = '', third = ''] = lines.slice(at, at + 3);
  const underlines = (line: string, title: string): boolean =>
    /[\p{L}\p{N}]/u.test(title) && adornment.test(line) && line.trimEnd().length >= Math.min(4, title.trim().length);
  if (adornment.test(first) && first[0] === third[0] && underlines(third, second))
    return { length: 3, text: second, style: `${first[0]}${first[0]}` };
  if (indentOf(first) === 0 && underlines(second, first)) return { length: 2, text: first, style: second[0] ?? '' };
  return undefined;
}

export function restructuredTextRoles(lines: string[]): LineRole[] {
  const roles: LineRole[] = [];
  const styles: string[] = [];
  /** Lines indented further than this are code. */
  let codeIndent = Infinity;
  let opener = Infinity;
  let isTable = false;
  while (roles.length < lines.length) {
    const line = lines[roles.length] ?? '';
    const indent = indentOf(line);
    if (indent < 0) {
      codeIndent = Math.min(codeIndent, opener);
      [opener, isTable] = [Infinity, false];
      roles.push(roles.at(-1) === 'code' && codeIndent < Infinity ? 'code' : 'none');
      continue;
    }
    if (indent > codeIndent) {
      roles.push('code');
      continue;
    }
    codeIndent = Infinity;
    const mayStartTitle = roles.at(-1) !== 'prose' && !isTable;
    const title = mayStartTitle ? titleAt(lines, roles.length) : undefined;
    if (title) {
      if (!styles.includes(title.style)) styles.push(title.style);
      const heading = { level: styles.indexOf(title.style) + 1, text: title.text.trim() };
      roles.push(...Array(title.length).fill(heading));
      continue;
    }
    isTable ||= tableBorder.test(line);
    const opensCode = codeDirective.test(line) || (line.trimEnd().endsWith('::') && !/^\s*\.\. /.test(line));
    const isOption =
      roles.at(-1) === 'none' && indent > 0 && /^\s+:[\w-]+:(\s|$)/.test(line) && !!lines[roles.length - 1]?.trim();
    if (opensCode) opener = indent;
    if (isTable) roles.push('code');
    else if (codeDirective.test(line) || bareMarkup.test(line) || adornment.test(line) || isOption) roles.push('none');
    else roles.push(/^\s*([-*+]|(#|\d+)\.) /.test(line) ? 'item' : 'prose');
  }
  return roles;
}
