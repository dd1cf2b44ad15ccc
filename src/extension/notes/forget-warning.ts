import type { Client } from '../../client/client';
import { quoted } from '../labels';

/** A dialog's `detail`, after the notes that forgetting this one would make current again. */
export async function forgetWarning(client: Client, id: string, detail: string): Promise<string> {
  const { current_again } = await client.call('previewForget', { id });
  const warnings = current_again.map(({ title }) => `${quoted(title)}, which it superseded, becomes current again.`);
  return [...warnings, detail].join('\n');
}
