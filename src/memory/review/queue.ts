import { HoldoverError } from '../../protocol/api/errors';
import type { Warning } from '../../protocol/review/checkpoint';
import { record } from '../activity/activity';
import type { Memory } from '../memory';
import type { CheckpointRecord } from '../ports/checkpoint-records';
import type { Records } from '../ports/store';
import { newId } from '../values/ids';

export async function requireCheckpoint(records: Records, id: string): Promise<CheckpointRecord> {
  const checkpoint = await records.checkpoints.get(id);
  if (checkpoint) return checkpoint;
  throw new HoldoverError('not_found', `There is no checkpoint ${id}.`, '`holdover review` lists the pending ones.');
}

export function recordCheckpoint(
  memory: Memory,
  tx: Records,
  verb: string,
  checkpoint: CheckpointRecord,
): Promise<unknown> {
  return record(memory, tx, {
    ...checkpoint,
    type: `checkpoint.${verb}`,
    message: checkpoint.payload.title,
    checkpoint_id: checkpoint.id,
  });
}

type Fields = Pick<CheckpointRecord, 'project_id' | 'payload'> & Partial<CheckpointRecord>;

export function newCheckpoint(memory: Memory, fields: Fields): CheckpointRecord {
  return {
    id: newId('c'),
    agent_id: null,
    proposer: null,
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
    nearest: null,
    verdicts: [],
    created_at: memory.now(),
    decided_at: null,
    ...fields,
  };
}

/** Queues a checkpoint. It is no note yet, so no search or answer can see it. */
export async function enqueue(memory: Memory, tx: Records, fields: Fields): Promise<CheckpointRecord> {
  const checkpoint = newCheckpoint(memory, fields);
  await tx.checkpoints.insert(checkpoint);
  await recordCheckpoint(memory, tx, 'proposed', checkpoint);
  return checkpoint;
}

/** The warnings that may be written down. Others read a checkpoint, so it keeps no word of a personal note. */
export async function withoutPersonal(records: Records, warnings: Warning[]): Promise<Warning[]> {
  const ids = warnings.flatMap(({ note_id }) => note_id ?? []);
  const notes = ids.length ? await records.notes.withIds(ids, 0) : [];
  return warnings.filter(({ note_id }) => !notes.some(({ id, personal }) => personal && id === note_id));
}
