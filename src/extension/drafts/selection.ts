import type { TextEditor } from 'vscode';
import { formatFileReference } from '../../protocol/notes/file-reference';
import type { TitledText } from '../documents/titled-text';
import { fenced, oneLine, shortened } from '../labels';
import { originUnder } from '../projects/origins';

const proseLanguages = new Set(['markdown', 'plaintext', 'holdover', 'git-commit']);

/** Selected prose is the note itself. Selected code is quoted, below room to say what matters about it. */
export function textFromSelection({ document, selection }: TextEditor): TitledText {
  const selected = document.getText(selection).replace(/\r\n/g, '\n').trimEnd();
  const title = shortened(oneLine(selected.trimStart().split('\n')[0] ?? '').replace(/^[#/*\-> ]+/, ''), 80);
  if (proseLanguages.has(document.languageId)) return { title, content: `${selected}\n` };
  return { title, content: `\n\n${fenced(selected, document.languageId)}\n` };
}

/** The selected lines as `path:from-to`, if the file is in the project. */
export function filesFromSelection({ document, selection }: TextEditor, root: string | undefined): string[] {
  const path = originUnder(root, document.uri);
  if (!path) return [];
  const { start, end } = selection;
  const last = end.character === 0 && end.line > start.line ? end.line : end.line + 1;
  return [formatFileReference({ path, lines: [start.line + 1, last] })];
}
