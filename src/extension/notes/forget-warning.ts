import type { Client } from '../../client/client';
import { HoldoverError } from '../../protocol/api/errors';
import { quoted } from '../labels';

/** A dialog's `detail`, after the notes that forgetting this one would make current again. */
export async function forgetWarning(client: Client, id: string, detail: string): Promise<string> {
  const { current_again } = await client.call('previewForget', { id }).catch((cause) => {
    // A team's backend may be older than this route.
    if (HoldoverError.from(cause).code === 'not_found') return { current_again: [] };
    throw cause;
  });
  const warnings = current_again.map(({ title }) => `${quoted(title)}, which it superseded, becomes current again.`);
  return [...warnings, detail].join('\n');
}
