import { type QuickPickItem, window } from 'vscode';
import type { Client } from '../../client/client';
import { HoldoverError } from '../../protocol/api/errors';
import type { Setting } from '../../protocol/backend/setting';
import { variableOf } from '../../protocol/backend/setting-definitions';
import { hasCode } from '../failures';
import { inert } from '../labels';
import { expandHome } from './home-path';

const icons: Record<string, string> = { url: 'globe', secret: 'key', path: 'folder' };

/** A newer backend may have a setting that this release does not know. */

function choiceOf(setting: Setting): QuickPickItem & { setting: Setting } {
  const { id, description, value, source } = setting;
  const shown = source === 'unset' ? 'not set' : (value ?? 'set');
  return {
    setting,
    label: `$(${icons[setting.kind] ?? 'settings'}) ${id}`,
    description: inert(source === 'environment' ? `${shown}, by ${variableOf(id)}` : shown),
    detail: inert(description),
  };
}

/** Asks until the backend takes the value or the user gives up. */
async function edit(client: Client, setting: Setting, typed?: string, refusal?: string): Promise<boolean> {
  const { id, description, source } = setting;
  const isSecret = setting.kind === 'secret';
  const given = await window.showInputBox({
    title: `Backend Settings: ${id}`,
    placeHolder: description,
    prompt: inert(refusal ?? `${description}.${source === 'unset' ? '' : ' Leave it empty to remove it.'}`),
    value: isSecret ? undefined : (typed ?? setting.value ?? undefined),
    password: isSecret,
    ignoreFocusOut: true,
  });
  if (given === undefined) return false;
  const value = (setting.kind === 'path' ? expandHome(given) : given.trim()) || null;
  if (!value && isSecret && source === 'stored') {
    // The box of a stored key starts empty, so a stray Enter would otherwise remove it.
    if (!(await window.showWarningMessage(`Remove the stored ${id}?`, { modal: true }, 'Remove'))) return false;
  }
  try {
    await client.call('editSetting', { id, value });
  } catch (cause) {
    if (!hasCode(cause, 'invalid_input')) throw cause;
    return edit(client, setting, given, HoldoverError.from(cause).explanation);
  }
  window.setStatusBarMessage(`Holdover: ${id} is ${value ? 'set' : 'not set'}.`, 6_000);
  return value !== null;
}

/** Changes the named setting, or one that the user picks. True if it was given a value. */
export async function configure(client: Client, name?: string): Promise<boolean> {
  const { items } = await client.call('listSettings', {});
  const options = { title: 'Backend Settings', placeHolder: 'Choose the setting to change', matchOnDetail: true };
  const setting =
    items.find(({ id }) => id === name) ?? (await window.showQuickPick(items.map(choiceOf), options))?.setting;
  if (!setting) return false;
  if (setting.source !== 'environment') return edit(client, setting);
  const message = `${variableOf(setting.id)} is set where the backend runs, and overrides this setting.`;
  throw new HoldoverError('conflict', message, 'Change it there, and restart the backend.');
}
