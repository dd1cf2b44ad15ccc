import { join } from 'node:path';
import { queueJob } from '../../src/memory/jobs/jobs';
import { HoldoverError } from '../../src/protocol/api/errors';
import { jobKinds } from '../../src/server/parts';
import { openSqliteStore } from '../../src/store/sqlite';
import { testBackend } from './backend';

/** A job that counts to three, and takes each step only when the test lets it. */
export function countingJob(timeoutMs = 60_000) {
  const steps = [];
  let allowed = 0;
  let wake = () => {};
  const kind = {
    name: 'count',
    timeoutMs,
    async run({ failAt }, job) {
      for (let step = job.state ?? 0; step < 3; step++) {
        await job.progress('Counting', step, 3);
        while (allowed <= step && !job.signal.aborted) {
          await new Promise((resolve) => {
            wake = resolve;
            job.signal.addEventListener('abort', resolve);
          });
        }
        job.signal.throwIfAborted();
        steps.push(step);
        if (step === failAt && steps.length === step + 1) throw new HoldoverError('unavailable', 'x'.repeat(5_000));
        await job.save(step + 1);
      }
      return { counted: 3 };
    },
  };
  return {
    kind,
    steps,
    allow(count) {
      allowed = count;
      wake();
    },
  };
}

/** A backend that knows this kind of job, with one such job in its queue. */
export async function backendWithJob(kind, { input = {}, stored = {}, role = 'agent' } = {}) {
  const first = await testBackend({ databaseUrl: undefined });
  await first.stop();
  const store = openSqliteStore(join(first.home, 'holdover.db'));
  const { id } = await store.transaction(async (tx) => {
    const given = { kind: kind.name, project_id: first.project_id, title: 'Count', input, role };
    const job = await queueJob({ now: () => new Date().toISOString() }, tx, given);
    await tx.jobs.update(job, { status: 'queued', ...stored });
    return job;
  });
  await store.close();
  const restart = () => testBackend({ home: first.home, databaseUrl: undefined, jobKinds: [...jobKinds, kind] });
  return { ...(await restart()), id, restart };
}
