import type { Client } from '../../client/client';
import type { Note } from '../../protocol/notes/note';
import type { Checkpoint, Warning } from '../../protocol/review/checkpoint';
import { hasCode } from '../failures';

/** What a checkpoint repeats or contradicts: a note, or another checkpoint that still waits. */
export type Counterpart = { note: Note; pending?: undefined } | { note?: undefined; pending: Checkpoint };

/** The warning may be older than the other checkpoint's approval, or than the end of its note. */
export async function counterpartNamedBy(client: Client, warning: Warning): Promise<Counterpart | undefined> {
  const { code, note_id, checkpoint_id } = warning;
  if (code !== 'duplicate' && code !== 'conflict') return undefined;
  try {
    const other = !note_id && checkpoint_id ? await client.call('readCheckpoint', { id: checkpoint_id }) : undefined;
    if (other?.status === 'pending') return { pending: other };
    const id = note_id ?? other?.note_id;
    return id ? { note: await client.call('readNote', { id }) } : undefined;
  } catch (cause) {
    if (hasCode(cause, 'not_found')) return undefined;
    throw cause;
  }
}

/** The one that opens beside a pending checkpoint, and that Merge and Supersede act on. */
export async function counterpartOf(client: Client, checkpoint: Checkpoint): Promise<Counterpart | undefined> {
  if (checkpoint.status !== 'pending') return undefined;
  const named = await Promise.all(checkpoint.warnings.map((warning) => counterpartNamedBy(client, warning)));
  return named.find((counterpart) => counterpart?.note) ?? named.find(Boolean);
}
