import type { Syntax } from './syntax';
import { codeBeside, isCloser, isOpener, isWord, mark, type Tokens, without } from './tokens';

/** Loosest first. */
const levels = [
  ', ; for',
  '= += -= *= /= %= &= |= ^= := => yield lambda',
  '? : if else',
  '|| ?? or',
  '&& and',
  'not',
  '== != === !== < > <= >= in is instanceof as satisfies',
  '|',
  '^',
  '&',
  '+ -',
  '* / % @',
  '! ~ ... ++ -- await typeof void delete keyof',
  '**',
  'new',
  '. ?. ( [',
];
const strengths = new Map(levels.flatMap((level, at) => level.split(' ').map((text) => [text, at + 1])));
const strengthOf = (text: string): number => strengths.get(text) ?? 0;
const atom = levels.length + 1;
const bitwise = new Set(['|', '^', '&']);

/** After any other word, a parenthesis is a call's or belongs to the statement. */
const beforeExpression = new Set(
  'return throw yield await async typeof case default else in of and or not is if elif while assert del with for import'.split(
    ' ',
  ),
);
const beforeBareList = new Set(['import', 'return', 'with', 'for', 'del']);

interface Group {
  at: number;
  isGrouping: boolean;
  /** The strength of the loosest operator directly inside. */
  loosest: number;
  hasBitwise: boolean;
  commas: number;
}

function startsExpression(before: string): boolean {
  if (isWord(before)) return beforeExpression.has(before);
  return before !== ')' && before !== ']' && before !== '?.' && before[0] !== mark.string;
}

function isRedundant(texts: string[], group: Group, end: number, { family }: Syntax): boolean {
  if (!group.isGrouping || end === group.at + 1) return false;
  const before = codeBeside(texts, group.at, -1);
  const after = codeBeside(texts, end, 1);
  if (family === 'python' && beforeBareList.has(before) && (after === 'in' || strengthOf(after) <= strengthOf(':'))) {
    return true;
  }
  const isElement = codeBeside(texts, group.at, 1) === '<' && texts[end - 1] === '>';
  if (isElement) return true;
  const returnsObject = before === '=>' && texts[group.at + 1] === '{';
  if (returnsObject || group.loosest === strengthOf(',')) return false;
  // In a script, these words begin the next statement.
  const right = family === 'script' && isWord(after) && !/^(?:in|instanceof|as)$/.test(after) ? 0 : strengthOf(after);
  const isDelimiter = isOpener(before) || before === '=>' || before === ':' || (family === 'script' && before === '?');
  const left = isDelimiter || /^(?:if|else)$/.test(before) ? 0 : strengthOf(before);
  // Languages disagree on how tightly the bitwise operators bind.
  const isShift = (at: number): boolean => /^[<>]$/.test(texts[at] ?? '') && texts[at] === texts[at + 1];
  const isUnsure =
    group.hasBitwise || isShift(group.at - 2) || isShift(end + 1) || bitwise.has(before) || bitwise.has(after);
  if (isUnsure && group.loosest < strengthOf('.') && Math.max(left, right) > strengthOf('not')) return false;
  const groupsRightwards = after === '**' || after === '?' || after === 'if' || right === strengthOf('==');
  return group.loosest > left && (groupsRightwards ? group.loosest > right : group.loosest >= right);
}

/** Drops the parentheses that leave precedence as it would be without them, which formatters add and remove. */
export function withoutRedundantParentheses(tokens: Tokens, syntax: Syntax): Tokens {
  const { texts } = tokens;
  const dropped = new Uint8Array(texts.length);
  const open: Group[] = [];
  texts.forEach((text, at) => {
    const group = open.at(-1);
    if (isOpener(text)) {
      const isGrouping = text === '(' && startsExpression(codeBeside(texts, at, -1));
      open.push({ at, isGrouping, loosest: atom, hasBitwise: false, commas: 0 });
    } else if (group && isCloser(text)) {
      open.pop();
      if (text !== ')' || !isRedundant(texts, group, at, syntax)) return;
      dropped[group.at] = dropped[at] = 1;
      const isLoneTuple = syntax.family === 'python' && group.commas === 1 && texts[group.at - 1] !== 'import';
      if (texts[at - 1] === ',' && !isLoneTuple) dropped[at - 1] = 1;
      const outer = open.at(-1);
      if (outer && texts[group.at + 1] !== '<') outer.loosest = Math.min(outer.loosest, group.loosest);
    } else if (group) {
      const isTrailingComma = text === ',' && syntax.family === 'script' && codeBeside(texts, at, 1) === ')';
      if (!isTrailingComma) group.loosest = Math.min(group.loosest, strengthOf(text) || atom);
      if (text === ',') group.commas++;
      group.hasBitwise ||= bitwise.has(text);
    }
  });
  return without(tokens, (_text, at) => dropped[at] === 1);
}
