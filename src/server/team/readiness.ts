import { setTimeout as sleep } from 'node:timers/promises';
import { latestEventId } from '../../memory/activity/activity';
import type { Memory } from '../../memory/memory';
import { HoldoverError } from '../../protocol/api/errors';

const patienceMs = 5_000;

/** Returns a check that the database answers. Anyone may ask, so checks share one query and name no cause. */
export function readiness(memory: Memory): () => Promise<void> {
  let probe: Promise<boolean> | undefined;
  return async () => {
    probe ??= latestEventId(memory)
      .then(
        () => true,
        () => false,
      )
      .finally(() => {
        probe = undefined;
      });
    if (await Promise.race([probe, sleep(patienceMs, false, { ref: false })])) return;
    throw new HoldoverError('unavailable', 'The database does not answer.');
  };
}
