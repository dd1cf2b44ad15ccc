import { z } from 'zod';
import { queueJob } from '../../../memory/jobs/jobs';
import type { Memory } from '../../../memory/memory';
import type { Shelf } from '../../../memory/ports/shelf';
import type { Records } from '../../../memory/ports/store';
import { isOver } from '../../../protocol/jobs/job-state';
import { linkShelf, readLink } from './links';

export const pushJob = { kind: 'notebooklm.push', title: 'Push checkpoints to NotebookLM' };

export interface PushInput {
  /** A person asked for this one push. Otherwise it runs only while the link says `push`. */
  isAsked: boolean;
}

/** The job that is pushing a project, and the one that will push what has changed since that began. */
const pushTurns = z.object({ current: z.string().optional(), next: z.string().optional() });

type Turns = z.infer<typeof pushTurns>;

const turnShelf = (records: Records): Shelf<Turns> => records.shelf('notebooklm-push-turns', pushTurns);
const turnsOf = async (records: Records, id: string): Promise<Turns> => (await turnShelf(records).get(id))?.value ?? {};

/** Queues a push in the transaction that changed a checkpoint's note, if the user chose pushing and none is waiting. */
export async function queuePush(memory: Memory, tx: Records, project_id: string): Promise<void> {
  if (!(await linkShelf(tx).get(project_id)) || !(await readLink(tx, project_id)).push) return;
  const turns = await turnsOf(tx, project_id);
  const waiting = turns.next && (await tx.jobs.get(turns.next));
  if (waiting && !isOver(waiting)) return;
  const input: PushInput = { isAsked: false };
  const { id } = await queueJob(memory, tx, { ...pushJob, project_id, input, role: 'reviewer' });
  await turnShelf(tx).put({ id: project_id, project_id, value: { ...turns, next: id } });
}

/** Says whether this job may push now. Two at once, on any instances, would both send the same note. */
export function takeTurn({ store }: Memory, project_id: string, jobId: string): Promise<boolean> {
  return store.transaction(async (tx) => {
    const { current, next } = await turnsOf(tx, project_id);
    if (current && current !== jobId && (await tx.jobs.get(current))?.status === 'running') return false;
    const value = { current: jobId, next: next === jobId ? undefined : next };
    await turnShelf(tx).put({ id: project_id, project_id, value });
    return true;
  });
}
