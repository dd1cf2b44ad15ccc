import type { Checkpoint } from '../../protocol/review/checkpoint';
import { record } from '../activity/activity';
import type { Memory } from '../memory';
import type { CheckpointRecord, Records } from '../ports/store';
import { newId } from '../values/ids';

export function recordCheckpoint(memory: Memory, tx: Records, verb: string, checkpoint: Checkpoint): Promise<unknown> {
  return record(memory, tx, {
    ...checkpoint,
    type: `checkpoint.${verb}`,
    message: checkpoint.payload.title,
    checkpoint_id: checkpoint.id,
  });
}

/** Queues a checkpoint. It is no note yet, so no search or answer can see it. */
export async function enqueue(
  memory: Memory,
  tx: Records,
  fields: Pick<Checkpoint, 'project_id' | 'payload'> & Partial<CheckpointRecord>,
): Promise<CheckpointRecord> {
  const checkpoint: CheckpointRecord = {
    id: newId('c'),
    agent_id: null,
    status: 'pending',
    warnings: [],
    note_id: null,
    note_revision: null,
    reason: null,
    session_id: null,
    cross_project: false,
    target_notebook_ids: [],
    idempotency_key: null,
    snapshots: [],
    terms: '',
    vector: null,
    created_at: memory.now(),
    decided_at: null,
    ...fields,
  };
  await tx.checkpoints.insert(checkpoint);
  await recordCheckpoint(memory, tx, 'proposed', checkpoint);
  return checkpoint;
}
