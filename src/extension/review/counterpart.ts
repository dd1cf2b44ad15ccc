import type { Client } from '../../client/client';
import type { Note } from '../../protocol/notes/note';
import type { Checkpoint, Warning } from '../../protocol/review/checkpoint';
import { hasCode } from '../failures';

/** What a checkpoint is like: a note, or another checkpoint that still waits. */
export type Counterpart = { note: Note; pending?: undefined } | { note?: undefined; pending: Checkpoint };

/** A note may have been forgotten, or a checkpoint decided, since the warning was read. */
export async function counterpartNamedBy(
  client: Client,
  { note_id, checkpoint_id }: Pick<Warning, 'note_id' | 'checkpoint_id'>,
): Promise<Counterpart | undefined> {
  try {
    if (note_id) return { note: await client.call('readNote', { id: note_id }) };
    const other = checkpoint_id ? await client.call('readCheckpoint', { id: checkpoint_id }) : undefined;
    return other?.status === 'pending' ? { pending: other } : undefined;
  } catch (cause) {
    if (hasCode(cause, 'not_found')) return undefined;
    throw cause;
  }
}

export const repeatsOrConflicts = ({ code }: Warning): boolean => code === 'duplicate' || code === 'conflict';

/** What opens beside a pending checkpoint: what it is warned of, or else its closest note. */
export async function counterpartOf(client: Client, { id, status }: Checkpoint): Promise<Counterpart | undefined> {
  if (status !== 'pending') return undefined;
  // A row of the list may be older than the last decision.
  const { warnings, similar } = await client.call('readCheckpoint', { id });
  const named = warnings.find(repeatsOrConflicts) ?? similar[0];
  return named && counterpartNamedBy(client, named);
}
