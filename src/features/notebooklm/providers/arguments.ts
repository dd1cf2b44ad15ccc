import { HoldoverError } from '../../../protocol/api/errors';

/**
 * On Windows the program's own parser expands `%NAME%` and `$NAME` in every argument, except between single quotes.
 * A doubled sign stands for itself.
 */
export function withoutExpansion(argument: string, platform: string = process.platform): string {
  if (platform !== 'win32') return argument;
  return argument.replace(/'[^']*'?|[%$]/g, (found) => (found.startsWith("'") ? found : found + found));
}

/** A .cmd file cannot be given a line break. */
const oneLine = (text: string): string => text.replace(/\s*[\r\n]\s*/g, ' ').trim();

/** Joined to its flag, a value is never read as another flag. */
export function option(name: string, value: string | number | null | undefined): string[] {
  return value === undefined || value === null || value === '' ? [] : [`--${name}=${oneLine(String(value))}`];
}

/** On Windows a space in front keeps `~` and `C:\*` from being read as paths. The program trims it off titles. */
export function bareText(text: string, platform: string = process.platform): string {
  return (platform === 'win32' ? ' ' : '') + oneLine(text);
}

export function checkedId(id: string, what: string): string {
  if (/^\w[\w-]*$/.test(id)) return id;
  throw new HoldoverError('invalid_input', `"${id}" is not the id of a NotebookLM ${what}.`);
}

export const sourceOptions = (ids: string[]): string[] =>
  ids.flatMap((id) => option('source', checkedId(id, 'source')));

/** A name that every system takes, and that no parser reads as more than a name. */
export function plainFileName(name: string): string {
  const last = name.split(/[\\/]/).at(-1) ?? '';
  const plain = [...last.replace(/[^\p{L}\p{M}\p{N} ._()-]/gu, '_')].slice(-60).join('');
  return plain.replace(/^(?=[ .-]|$|(?:con|prn|aux|nul|com\d|lpt\d)(?:\.|$))/i, '_').replace(/[ .]$/, '_');
}
