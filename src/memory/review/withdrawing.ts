import { HoldoverError } from '../../protocol/api/errors';
import { type Withdrawal, withdrawnReason } from '../../protocol/review/checkpoint';
import type { Memory } from '../memory';
import type { CheckpointRecord } from '../ports/checkpoint-records';
import type { Records } from '../ports/store';
import type { Role } from '../values/role';
import { recordCheckpoint, requireCheckpoint } from './queue';

/** The name that an agent gives itself, and the credential that it cannot choose. */
export type Author = Pick<CheckpointRecord, 'agent_id' | 'proposer'>;

export function authorOf({ actor }: Memory, role: Role, agentId: string | null | undefined): Author {
  return { agent_id: agentId ?? null, proposer: actor === undefined ? role : `key ${actor}` };
}

export const isBy = (author: Author, { agent_id, proposer }: Author): boolean =>
  agent_id === author.agent_id && proposer === author.proposer;

/** It counts as rejected, which is a status that every program knows, and a reviewer can undo it. */
export async function withdrawIn(memory: Memory, tx: Records, id: string, author: Author): Promise<CheckpointRecord> {
  const checkpoint = await requireCheckpoint(tx, id);
  if (!isBy(author, checkpoint)) {
    const hint = 'Only whoever proposed a checkpoint can withdraw it. A reviewer can reject it.';
    throw new HoldoverError('forbidden', `Checkpoint ${id} was proposed by someone else.`, hint);
  }
  if (checkpoint.status === 'rejected' && checkpoint.reason === withdrawnReason) return checkpoint;
  const withdrawn = { ...checkpoint, status: 'rejected' as const, reason: withdrawnReason, decided_at: memory.now() };
  if (!(await tx.checkpoints.update(withdrawn, 'pending'))) {
    const { status, payload } = await requireCheckpoint(tx, id);
    throw new HoldoverError(
      'conflict',
      `"${payload.title}" is already ${status}.`,
      'Only a pending one can be withdrawn.',
    );
  }
  await recordCheckpoint(memory, tx, 'withdrawn', withdrawn);
  return withdrawn;
}

export function withdraw(memory: Memory, { id, agent_id }: Withdrawal, role: Role): Promise<CheckpointRecord> {
  return memory.store.transaction((tx) => withdrawIn(memory, tx, id, authorOf(memory, role, agent_id)));
}
