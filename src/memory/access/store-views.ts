import { HoldoverError } from '../../protocol/api/errors';
import type { Records, Store } from '../ports/store';
import { closed, ProjectSet } from './project-set';
import { scopedRecords } from './scoped-records';

/** The store with `view` applied to it, and to each of its transactions and snapshots. */
function viewOf(store: Store, view: (records: Records) => Records): Store {
  return {
    ...view(store),
    transaction: (work) => store.transaction((tx) => work(view(tx))),
    snapshot: (work) => store.snapshot((records) => work(view(records))),
    inspect: () => store.inspect(),
    onCommit: (listener) => store.onCommit(listener),
    scrub: () => store.scrub(),
    close: () => store.close(),
  };
}

export function withinProjects(store: Store, projectIds: string[]): Store {
  const set = new ProjectSet(projectIds);
  return { ...viewOf(store, (records) => scopedRecords(records, set)), inspect: closed };
}

/** A reader's questions are still logged. This stops the routes that ask but can also be told to save. */
export function forReading(store: Store): Store {
  const refuse = (): Promise<never> =>
    Promise.reject(new HoldoverError('forbidden', 'A reader may read and ask, but not propose or start work.'));
  return viewOf(store, (records) => ({
    ...records,
    projects: { ...records.projects, update: refuse },
    notes: { ...records.notes, insert: refuse, update: refuse },
    checkpoints: { ...records.checkpoints, insert: refuse, update: refuse },
    jobs: { ...records.jobs, insert: refuse },
  }));
}

/** Knows no folder of the backend's machine, not even those that came with memory restored from another. */
export function withoutFolders(store: Store): Store {
  const none = async (): Promise<never[]> => [];
  const ignore = async (): Promise<void> => {};
  return viewOf(store, (records) => ({
    ...records,
    anchors: { ...records.anchors, worktrees: none, files: none, filesAfter: none, addWorktree: ignore, track: ignore },
  }));
}
