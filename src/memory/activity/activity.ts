import { HoldoverError } from '../../protocol/api/errors';
import type { Activity, NewActivity } from '../../protocol/projects/activity';
import type { Memory } from '../memory';
import type { Records } from '../ports/store';
import { clip } from '../text/clip';

type Entry = Pick<Activity, 'project_id' | 'type' | 'message'> & Partial<Omit<Activity, 'id' | 'created_at'>>;

const messageLength = 2_000;
const replayBatch = 200;

/** Logs an event in the transaction of the change that it tells of, so that the two are never apart. */
export function record(memory: Memory, tx: Records, entry: Entry): Promise<Activity> {
  return tx.journal.append({
    project_id: entry.project_id,
    type: entry.type,
    message: clip(entry.message, messageLength),
    agent_id: entry.agent_id ?? null,
    actor: memory.actor ?? null,
    session_id: entry.session_id ?? null,
    checkpoint_id: entry.checkpoint_id ?? null,
    note_id: entry.note_id ?? null,
    created_at: memory.now(),
  });
}

export function logActivity(memory: Memory, input: NewActivity): Promise<Activity> {
  return memory.store.transaction(async (tx) => {
    if (!(await tx.projects.get(input.project_id))) {
      throw new HoldoverError('not_found', `There is no project ${input.project_id}.`);
    }
    return record(memory, tx, input);
  });
}

export async function latestEventId({ store }: Memory): Promise<string> {
  return (await store.journal.activity({ limit: 1 })).items[0]?.id ?? '0';
}

/**
 * The events after `afterId`, first the stored ones and then each new one. They are read from the log only as
 * the consumer takes them, so a slow reader holds no memory and a replay has no seam.
 */
export async function* followActivity(
  { store }: Memory,
  afterId: string,
  wanted: (event: Activity) => boolean,
  signal: AbortSignal,
): AsyncGenerator<Activity> {
  let wake = (): void => {};
  const unsubscribe = store.onCommit(() => wake());
  signal.addEventListener('abort', () => wake());
  try {
    for (let position = afterId; !signal.aborted; ) {
      const committed = new Promise<void>((resolve) => {
        wake = resolve;
      });
      const events = await store.journal.activityAfter(position, replayBatch);
      yield* events.filter(wanted);
      position = events.at(-1)?.id ?? position;
      if (events.length < replayBatch) await committed;
    }
  } finally {
    unsubscribe();
  }
}
