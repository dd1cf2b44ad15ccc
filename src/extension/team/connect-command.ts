import { ConfigurationTarget, window, workspace } from 'vscode';
import { Client } from '../../client/client';
import { plainHttpWarning } from '../../client/team/plain-http';
import { HoldoverError } from '../../protocol/api/errors';
import { addressProblem } from '../keys/address';
import type { KeyStore } from '../keys/key-store';
import { inert } from '../labels';
import { keyAddressOf, teamUrl, urlSetting } from './team-server';

const title = 'Connect to a Team Server';
const checkTimeoutMs = 15_000;

const saveUrl = (url: string | undefined): Thenable<void> =>
  workspace.getConfiguration().update(urlSetting, url, ConfigurationTarget.Global);

async function acceptsPlainHttp(url: string): Promise<boolean> {
  const warning = plainHttpWarning(url);
  return !warning || Boolean(await window.showWarningMessage(warning, { modal: true }, 'Connect Anyway'));
}

/** Asks for an address and a key, and keeps them once the server has taken the key. Returns what to tell the user. */
export async function connectToTeam(keys: KeyStore): Promise<string | undefined> {
  const entered = await window.showInputBox({
    title,
    value: teamUrl(),
    placeHolder: 'https://holdover.example.com',
    prompt: "The server's address. Leave it empty to use this machine's own memory.",
    ignoreFocusOut: true,
    validateInput: (text) => (text.trim() ? addressProblem(text.trim()) : undefined),
  });
  const url = entered?.trim();
  if (url === '' && teamUrl()) {
    await saveUrl(undefined);
    return "Holdover will use this machine's own memory.";
  }
  if (!url || !(await acceptsPlainHttp(url))) return undefined;

  const stored = await keys.get(keyAddressOf(url));
  const given = await window.showInputBox({
    title,
    placeHolder: stored ? 'Leave it empty to keep the stored key' : 'Key, from holdover keys create',
    prompt: "It is kept in the editor's secret storage, for this address alone.",
    password: true,
    ignoreFocusOut: true,
    validateInput: (text) => (/^[!-~]*$/.test(text.trim()) ? undefined : 'That is not a key.'),
  });
  if (given === undefined) return undefined;

  const token = given.trim() || stored;
  const signal = AbortSignal.timeout(checkTimeoutMs);
  const { name, role } = await new Client(async () => ({ url, token }))
    .call('whoAmI', {}, { signal })
    .catch((cause) => {
      throw signal.aborted ? new HoldoverError('unavailable', `${url} does not answer.`) : cause;
    });
  await keys.set(keyAddressOf(url), token ?? '');
  await saveUrl(url);
  return inert(`${url} knows you as ${name ?? 'its operator'} (${role}).`);
}
