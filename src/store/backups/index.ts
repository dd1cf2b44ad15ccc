import type { Store } from '../../memory/ports/store';
import { openSqliteStore } from '../sqlite';
import { eraseForgotten } from './erasure';
import { backUpDaily } from './taking';

const lookEveryMs = 3_600_000;

/** The SQLite store, with a backup on each day that it is in use. */
export function openBackedUpStore(file: string, now: () => string): Store {
  const store = openSqliteStore(file);
  let last: Promise<unknown> = Promise.resolve();
  let lastFailure: string[] = [];
  const inTurn = (work: () => Promise<void>): Promise<void> => {
    const done = last.then(work);
    last = done.catch(() => undefined);
    return done;
  };
  const backUp = (): Promise<void> =>
    inTurn(async () => {
      if ((await store.projects.listed()).length) await backUpDaily(file, now());
      lastFailure = [];
    }).catch((cause: Error) => {
      lastFailure = [`The daily backup failed: ${cause.message}`];
      console.error(now(), ...lastFailure);
    });
  void backUp();
  const timer = setInterval(backUp, lookEveryMs).unref();

  return {
    ...store,
    scrub: () => inTurn(() => store.scrub().then(() => eraseForgotten(file))),
    async inspect() {
      await last;
      const report = await store.inspect();
      return { ...report, problems: [...report.problems, ...lastFailure] };
    },
    async close() {
      clearInterval(timer);
      await last;
      await store.close();
    },
  };
}
