import { hash } from 'node:crypto';
import { z } from 'zod';
import { handover } from '../../protocol/agents/handover';
import type { ArchiveRow } from '../../protocol/storage/archive-tables';
import type { Memory } from '../memory';
import type { Entry, Shelf } from '../ports/shelf';
import type { Records } from '../ports/store';
import { givenShelf } from '../reminders/shelves';
import { daysBefore } from '../values/time';

export const keptDays = 14;
const names = { handovers: 'handovers', conversations: 'agent_conversations' };

/** The name of a key. Null for the user of this machine. */
const author = z.string().nullable();

const storedHandover = handover
  .pick({ branch: true, content: true, files: true, source: true, agent_id: true })
  .extend({ author, saved_at: z.iso.datetime(), conversation: z.string().nullable(), commit: z.string().nullable() });

/** What is known of one conversation of an agent. It holds none of its words. */
const storedConversation = z.object({
  author,
  session_id: z.string().nullable(),
  started_at: z.string(),
  /** The time of its latest prompt or briefing. */
  active_at: z.string(),
  /** What it has been told since it began or was compacted. */
  given: z.array(z.string()),
  /** A hash of the facts that last became a hand-over. */
  facts: z.string().optional(),
});

export type StoredHandover = z.infer<typeof storedHandover>;
export type StoredConversation = z.infer<typeof storedConversation>;

export const handoversIn = (records: Records): Shelf<StoredHandover> => records.shelf(names.handovers, storedHandover);

export const conversationsIn = (records: Records): Shelf<StoredConversation> =>
  records.shelf(names.conversations, storedConversation);

export const authorOf = ({ actor }: Memory): string | null => actor ?? null;

export const conversationKey = (memory: Memory, projectId: string, conversationId: string): string =>
  hash('sha256', JSON.stringify([projectId, authorOf(memory), conversationId])).slice(0, 32);

/** The stored conversation, or one that begins now. */
export async function conversationEntry(
  memory: Memory,
  records: Records,
  project_id: string,
  conversationId: string,
): Promise<Entry<StoredConversation>> {
  const id = conversationKey(memory, project_id, conversationId);
  const now = memory.now();
  const value = { author: authorOf(memory), session_id: null, started_at: now, active_at: now, given: [] };
  return (await conversationsIn(records).get(id)) ?? { id, project_id, value };
}

const isOver = (memory: Memory, time: string): boolean => time <= daysBefore(memory.now(), keptDays);

/** A hand-over is its author's alone, whatever another's role. */
export const maySee = (memory: Memory, { author, saved_at }: StoredHandover): boolean =>
  author === authorOf(memory) && !isOver(memory, saved_at);

export async function removeExpired(memory: Memory, tx: Records): Promise<void> {
  for (const { id, value } of await handoversIn(tx).all())
    if (isOver(memory, value.saved_at)) await handoversIn(tx).remove(id);
  for (const { id, value } of await conversationsIn(tx).all())
    if (isOver(memory, value.active_at)) await conversationsIn(tx).remove(id);
}

export async function removeHandoversOf(tx: Records, projectId: string): Promise<void> {
  for (const { id } of await handoversIn(tx).all(projectId)) await handoversIn(tx).remove(id);
}

/** Whether an entry of any shelf goes into this caller's export. */
export function mayExport(memory: Memory, { shelf, value }: ArchiveRow): boolean {
  if (shelf !== names.handovers) return shelf !== names.conversations && shelf !== givenShelf;
  const { data } = storedHandover.safeParse(value);
  return data !== undefined && maySee(memory, data);
}

/** An export holds the hand-overs of whoever made it, who may go by another name on this backend. */
export function asRestored(memory: Memory, row: ArchiveRow): ArchiveRow {
  return row.shelf === names.handovers
    ? { ...row, value: { ...(row.value as object), author: authorOf(memory) } }
    : row;
}
