import { window } from 'vscode';
import type { Client } from '../../../client/client';
import { allowHosts } from '../client/allow-hosts';
import { refusedHosts } from '../protocol/private-host';

/** Asks about each private host that these reasons refuse. True if the user allowed one. */
export async function offerToAllow(client: Client, reasons: string[]): Promise<boolean> {
  const detail =
    'It is on this machine or on a private network. If you allow it, Holdover fetches pages from it from now on, also when an agent asks.';
  let hasAllowed = false;
  for (const host of refusedHosts(reasons)) {
    if (!(await window.showWarningMessage(`${host} is a private address.`, { modal: true, detail }, 'Allow this host')))
      break;
    await allowHosts(client, [host]);
    hasAllowed = true;
  }
  return hasAllowed;
}
