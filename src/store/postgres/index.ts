import type { QueryResult } from 'pg';
import type { Records, Store } from '../../memory/ports/store';
import { recordsOn } from '../records';
import { builderOn } from './builder';
import { CommitNotices } from './commit-notices';
import { Connections, type Run } from './connections';
import { dialectOn } from './dialect';
import { migrate, readFormat, refuseNewer } from './format';
import { writeLock } from './locks';
import { migrations } from './migrations';
import { sharedReads } from './shared-reads';

/**
 * Memory's rules take transactions to be serial, and feeds take ids to become visible in order. One lock across all
 * instances gives both: each later statement sees every earlier commit. Reads never wait for it.
 */
const begin = `BEGIN ISOLATION LEVEL READ COMMITTED; SELECT pg_advisory_xact_lock(${writeLock})`;
/** It holds up no writer, so it may wait longer for a slow reader. */
const beginSnapshot = `BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY; SET LOCAL idle_in_transaction_session_timeout = '15min'`;

async function finish<T>(run: Run, work: () => Promise<T>): Promise<T> {
  try {
    const result = await work();
    // After a failed statement that `work` caught, PostgreSQL answers a commit by rolling back.
    if ((await run('COMMIT')).command !== 'COMMIT') throw new Error('The transaction was rolled back.');
    return result;
  } catch (cause) {
    await run('ROLLBACK').catch(() => undefined);
    throw cause;
  }
}

/** Opens the database at `url`, creating its tables or bringing them up to the present format. */
export async function openPostgresStore(url: string, steps: readonly string[] = migrations): Promise<Store> {
  const connections = new Connections(url);
  try {
    await connections.lend(
      (run) => run(begin),
      (_, run) => finish(run, () => migrate(run, steps, connections.place)),
    );
  } catch (cause) {
    await connections.close();
    throw cause;
  }
  const notices = new CommitNotices();
  notices.start(connections.config);

  async function write<T>(work: (run: Run) => Promise<T>): Promise<T> {
    const result = await connections.lend(
      async (run) => (await run(`${begin}; ${notices.statement}; ${readFormat}`)) as unknown as QueryResult[],
      (results, run) =>
        finish(run, () => {
          // A newer instance may have migrated since this one started.
          refuseNewer(results.at(-1)?.rows[0].format, steps.length, connections.place);
          return work(run);
        }),
    );
    notices.notify();
    return result;
  }

  // Writers queue here and not at the lock, where they would hold the connections that readers need.
  let lastWrite: Promise<unknown> = Promise.resolve();
  function inTurn<T>(work: (run: Run) => Promise<T>): Promise<T> {
    const result = lastWrite.then(() => write(work));
    lastWrite = result.catch(() => undefined);
    return result;
  }

  const dialect = dialectOn(connections);
  const read = sharedReads(connections);
  const db = builderOn((query) =>
    query.query.kind === 'SelectQueryNode' ? read(query) : inTurn((run) => run(query.sql, query.parameters)),
  );
  const recordsWithin = (run: Run): Records =>
    recordsOn(
      builderOn(({ sql, parameters }) => run(sql, parameters)),
      dialect,
    );
  let closed: Promise<void> | undefined;

  return {
    ...recordsOn(db, dialect),
    transaction: (work) => inTurn((run) => work(recordsWithin(run))),
    snapshot: (work) =>
      connections.lend(
        (run) => run(beginSnapshot),
        (_, run) => finish(run, () => work(recordsWithin(run))),
      ),
    async inspect() {
      await db.selectFrom('settings').selectAll().execute();
      return { kind: 'postgres', format: steps.length, problems: [], backups: [] };
    },
    onCommit: (listener) => notices.add(listener),
    // Deleted rows stay in the server's files until it vacuums and recycles its log, which no client can bring about.
    scrub: async () => {},
    close() {
      closed ??= Promise.all([lastWrite, notices.close()]).then(() => connections.close());
      return closed;
    },
  };
}
