import { HoldoverError } from '../../protocol/api/errors';
import type {
  Approval,
  BulkDecision,
  BulkResult,
  CheckpointEdit,
  CheckpointStatus,
} from '../../protocol/review/checkpoint';
import type { Memory } from '../memory';
import { requireNoteIn } from '../notes/notes';
import type { CheckpointRecord } from '../ports/checkpoint-records';
import { secretWarnings } from '../ports/redactor';
import type { Records } from '../ports/store';
import { mergeInto, takeBack, writeAsNote } from './approval';
import { asApproved } from './proposed-standing';
import { recordCheckpoint, requireCheckpoint, withoutPersonal } from './queue';
import { withSimilar } from './similar/similar';
import { supersedingWarnings } from './superseding';
import { vet } from './vetting/vetting';

type Change = (checkpoint: CheckpointRecord, tx: Records) => Promise<Partial<CheckpointRecord>>;

/** One move in the queue, as one transaction. Of two reviewers who act at once, the second gets a conflict. */
function move(
  memory: Memory,
  id: string,
  verb: string,
  from: CheckpointStatus[],
  change: Change,
): Promise<CheckpointRecord> {
  return memory.store.transaction(async (tx) => {
    const before = await requireCheckpoint(tx, id);
    const after = from.includes(before.status) && { ...before, ...(await change(before, tx)) };
    if (!after || !(await tx.checkpoints.update(after, before.status))) {
      const { status, payload } = await requireCheckpoint(tx, id);
      const hint = status === 'pending' ? undefined : 'Undo that first to decide again.';
      throw new HoldoverError('conflict', `"${payload.title}" is already ${status}.`, hint);
    }
    await recordCheckpoint(memory, tx, verb, after);
    return after;
  });
}

/** The new text is vetted again. What was said about its secrets and files still holds. */
export async function editCheckpoint(
  memory: Memory,
  { id, ...edits }: CheckpointEdit,
  redacted: string[],
): Promise<CheckpointRecord> {
  const before = await requireCheckpoint(memory.store, id);
  const edited = { ...before, payload: { ...before.payload, ...edits } };
  const { vetted } = before.payload.origin ? { vetted: undefined } : await vet(memory, edited);
  return move(memory, id, 'edited', ['pending'], async ({ payload, warnings }) => {
    const lasting = warnings.filter(
      ({ code }) => code === 'unread_file' || (code === 'secret' && redacted.length === 0),
    );
    return {
      ...(vetted ?? { nearest: null, vector: null }),
      payload: { ...payload, ...edits },
      warnings: [...secretWarnings(redacted), ...lasting, ...(vetted?.warnings ?? [])],
    };
  });
}

/** Makes the checkpoint part of memory, as a note of its own, in another's place, or merged into one. */
export async function approve(
  memory: Memory,
  { id, merge_into, cross_project, ...edits }: Approval,
  reason: string | null = null,
): Promise<CheckpointRecord> {
  if (merge_into && edits.supersedes)
    throw new HoldoverError('invalid_input', 'Give merge_into or supersedes, not both.');
  return move(memory, id, 'approved', ['pending'], async (proposed, tx) => {
    if (edits.supersedes) await requireNoteIn(tx, proposed.project_id, edits.supersedes);
    const payload = await asApproved(tx, proposed.payload, edits);
    const warnings = [
      ...(merge_into ? [] : await withoutPersonal(tx, await supersedingWarnings(tx, payload))),
      ...proposed.warnings.filter(({ code }) => code !== 'supersedes'),
    ];
    const checkpoint = { ...proposed, cross_project: cross_project ?? proposed.cross_project, payload, warnings };
    const written = await (merge_into
      ? mergeInto(memory, tx, checkpoint, merge_into)
      : writeAsNote(memory, tx, checkpoint));
    await tx.checkpoints.pointWarningsAt(id, written.note_id);
    return { ...checkpoint, ...written, status: 'approved', reason, decided_at: memory.now() };
  });
}

export function reject(memory: Memory, id: string, reason: string | null): Promise<CheckpointRecord> {
  return move(memory, id, 'rejected', ['pending'], async () => ({
    status: 'rejected',
    reason: reason?.trim() || null,
    decided_at: memory.now(),
  }));
}

/** Returns a decided checkpoint to the queue, and takes back what its approval wrote. */
export function undo(memory: Memory, id: string): Promise<CheckpointRecord> {
  return move(memory, id, 'undone', ['approved', 'rejected'], async (checkpoint, tx) => {
    await tx.checkpoints.pointWarningsAt(id, null);
    if (checkpoint.note_id) await takeBack(memory, tx, checkpoint, checkpoint.note_id);
    return { status: 'pending', reason: null, decided_at: null, note_id: null, note_revision: null };
  });
}

/** Decides each by itself, so that one conflict does not hold up the rest. */
export async function decide(memory: Memory, { ids, decision, reason }: BulkDecision): Promise<BulkResult> {
  const items: CheckpointRecord[] = [];
  const failed: BulkResult['failed'] = [];
  for (const id of new Set(ids)) {
    try {
      items.push(await (decision === 'approve' ? approve(memory, { id }) : reject(memory, id, reason ?? null)));
    } catch (cause) {
      if (!(cause instanceof HoldoverError)) throw cause;
      failed.push({ id, message: cause.explanation });
    }
    await new Promise(setImmediate);
  }
  return { items: await withSimilar(memory, items), failed };
}
