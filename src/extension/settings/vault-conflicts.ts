import { join } from 'node:path';
import { commands, TabInputTextDiff, Uri, window, workspace } from 'vscode';
import type { Client } from '../../client/client';
import { HoldoverError } from '../../protocol/api/errors';
import type { VaultConflict } from '../../protocol/storage/vault';
import { counted, inert, oneLine, quoted } from '../labels';

const choices = [
  { keep: 'vault', label: "$(arrow-right) Keep the vault's version", description: 'On the right, with your edits' },
  { keep: 'memory', label: "$(arrow-left) Keep memory's version", description: 'On the left' },
  { keep: undefined, label: '$(debug-step-over) Decide later' },
] as const;

async function closeDiffOf(file: Uri): Promise<void> {
  const tabs = window.tabGroups.all
    .flatMap((group) => group.tabs)
    .filter(({ input }) => input instanceof TabInputTextDiff && input.modified.fsPath === file.fsPath);
  await window.tabGroups.close(tabs);
}

/** Undefined when the user stops, and then the diff stays open for editing. */
async function decide(
  folder: string,
  { title, path, memory_path }: VaultConflict,
  position: string,
): Promise<(typeof choices)[number] | undefined> {
  const [memory, vault] = [Uri.file(join(folder, memory_path)), Uri.file(join(folder, path))];
  await commands.executeCommand('vscode.diff', memory, vault, `${oneLine(title)} (memory ↔ vault)`, { preview: false });
  const placeHolder = `${quoted(title)} changed in both places (${position})`;
  const choice = await window.showQuickPick(choices, { placeHolder, ignoreFocusOut: true });
  if (!choice) return undefined;
  const edited = workspace.textDocuments.find(({ uri, isDirty }) => isDirty && uri.fsPath === vault.fsPath);
  if (edited && !(await edited.save()))
    throw new HoldoverError('invalid_input', 'Your edits could not be saved, so nothing was decided.');
  await closeDiffOf(vault);
  return choice;
}

/** Shows both versions of each note that changed in memory and in the vault, and keeps the one that the user picks. */
export async function resolveVaultConflicts(client: Client): Promise<void> {
  const { folder, conflicts, problems } = await client.call('syncVault', {});
  if (!folder) {
    const choice = await window.showInformationMessage('No vault is kept in step with memory.', 'Choose a Folder');
    if (choice) await commands.executeCommand('workbench.action.openSettings', 'holdover.vault');
    return;
  }
  let left = conflicts.length;
  for (const [index, conflict] of conflicts.entries()) {
    const choice = await decide(folder, conflict, `${index + 1} of ${conflicts.length}`);
    if (!choice) return;
    const { keep } = choice;
    if (keep) left = (await client.call('resolveConflict', { id: conflict.note_id, keep })).conflicts.length;
  }
  const outcome = left ? `The vault still has ${counted(left, 'conflict')}.` : 'The vault has no conflicts.';
  const [problem] = problems;
  if (!problem) return void window.showInformationMessage(outcome);
  const more = problems.length > 1 ? ` (and ${problems.length - 1} more)` : '';
  void window.showWarningMessage(inert(`${outcome} ${problem.path}: ${problem.reason}${more}`));
}

export async function announceConflict(title: string): Promise<void> {
  const message = `${quoted(title)} changed both in memory and in the vault. Both versions are kept.`;
  if (await window.showWarningMessage(message, 'Resolve'))
    await commands.executeCommand('holdover.resolveVaultConflicts');
}
