import type { Client } from '../../../client/client';
import { HoldoverError } from '../../../protocol/api/errors';
import { variableOf } from '../../../protocol/backend/setting-definitions';
import { withAllowedHosts } from '../protocol/allowed-hosts';

/** Lets the backend fetch from these private hosts from now on. */
export async function allowHosts(client: Client, hosts: string[]): Promise<void> {
  if (hosts.length === 0) return;
  const setting = (await client.call('listSettings', {})).items.find(({ id }) => id === 'allowed_hosts');
  const before = withAllowedHosts(setting?.value ?? '', []);
  const value = withAllowedHosts(before, hosts);
  if (value === before) return;
  if (setting?.source === 'environment') {
    const message = `The backend takes its allowed hosts from ${variableOf('allowed_hosts')}.`;
    throw new HoldoverError('conflict', message, `Set that to ${value}, and restart the backend.`);
  }
  await client.call('editSetting', { id: 'allowed_hosts', value });
}
