import { HoldoverError } from '../../protocol/api/errors';

/** What Holdover keeps in one file of a repository. Undefined text stands for no file. */
export interface Part {
  /** The file's path from the repository's root, with forward slashes. */
  name: string;
  add(text: string | undefined): string;
  remove(text: string): string | undefined;
}

/** Thrown by a part to leave its file alone. */
export function refusal(reason: string): HoldoverError {
  return new HoldoverError('invalid_input', reason);
}

export function lineEndOf(text: string): string {
  return /\r?\n/.exec(text)?.[0] ?? '\n';
}

/** The text, an empty line, then these lines. */
export function withParagraph(text: string, lines: string[]): string {
  const end = lineEndOf(text);
  const gap = text === '' ? '' : text.endsWith('\n') ? end : end + end;
  return text + gap + lines.join(end) + end;
}

/** What stood around a paragraph, less the empty line that came with it. */
export function withoutParagraph(before: string, after: string): string {
  return (/^(\r?\n|$)/.test(after) ? before.replace(/(?<=\n)\r?\n$/, '') : before) + after;
}
