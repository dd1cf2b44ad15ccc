import { existsSync, realpathSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { originOf } from '../../client/worktree';
import { isInside } from '../../protocol/notes/paths';
import { fieldsOf, firstText, listOf } from './fields';

/** One use of a tool, in any agent. */
export interface ToolCall {
  name: string;
  /** Set for a shell. */
  command?: string;
  /** The files that it names, as it names them. */
  paths: string[];
  isEdit: boolean;
}

export interface ToolResult {
  output: string;
  /** Undefined where the agent does not say. */
  failed?: boolean;
}

const editors =
  /^((multi|notebook)?edit|write(_file)?|(str_?)?replace(_editor)?|create(_file)?|apply_?patch|(multi_)?replace_string_in_file|insert_edit_into_file|editFiles)$/i;
const patchedFile = /^\*\*\* (?:(?:Add|Update|Delete) File|Move to): (.+)$/gm;
/** As Claude Code, Codex, Gemini CLI, Copilot CLI and VS Code word it. */
const exitStatus = /(?:^exit code:?|^(?:process|command) exited with code|^<.* with exit code) (-?\d+)/im;

/** Some agents give a command as its words, the first of which start a shell. */
function commandIn(given: unknown): string | undefined {
  const words = listOf(given).flatMap((word) => firstText(word) ?? []);
  return firstText(given, /^-\w*c$|^-Command$/.test(words.at(-2) ?? '') && words.at(-1), words.join(' '));
}

export function toolCallOf(name: unknown, given: unknown): ToolCall {
  const input = fieldsOf(given);
  const text = commandIn(input.command ?? input.cmd);
  const patch = [given, text, input.input, input.patch].find((value) =>
    /^\*\*\* Begin Patch$/m.test(firstText(value) ?? ''),
  );
  const patched = Array.from(firstText(patch)?.matchAll(patchedFile) ?? [], ([, path]) => path?.trim());
  const named = [input.file_path, input.notebook_path, input.filePath, input.path, ...listOf(input.files), ...patched];
  const isEdit = editors.test(firstText(name) ?? '') || patched.length > 0;
  return {
    name: firstText(name) ?? '',
    command: isEdit ? undefined : text,
    paths: named.flatMap((path) => firstText(path) ?? []),
    isEdit,
  };
}

export function toolResultOf(output: string, status?: unknown): ToolResult {
  const code = typeof status === 'number' ? status : exitStatus.exec(output)?.[1];
  return { output, failed: code === undefined ? undefined : Number(code) !== 0 };
}

/** Those of these paths that are in the repository, from its root. A file that is gone counts only with `orGone`. */
export function filesAmong(paths: string[], cwd: string, root: string, orGone = false): string[] {
  const files = paths.flatMap((path) => {
    const given = resolve(cwd, path);
    if (!existsSync(given)) return orGone ? [given] : [];
    return statSync(given).isFile() ? [realpathSync.native(given)] : [];
  });
  return [...new Set(files.filter((file) => isInside(root, file)).map((file) => originOf(root, file)))];
}
