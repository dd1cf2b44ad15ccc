import { HoldoverError } from '../../protocol/api/errors';
import { isPersonalProject } from '../notes/personal-project';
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

export function withinProjects(store: Store, projectIds: string[], personalId?: string): Store {
  const set = new ProjectSet(projectIds, personalId);
  return { ...viewOf(store, (records) => scopedRecords(records, set)), inspect: closed };
}

/** For a key that has every project. Any request finds a note or a project by one of these before it reads more. */
export function withoutOthersPersonalNotes(store: Store, personalId: string): Store {
  const isShown = (projectId: string): boolean => projectId === personalId || !isPersonalProject(projectId);
  const shown = <Item extends { project_id: string }>(items: (Item | undefined)[]): Item[] =>
    items.filter((item): item is Item => item !== undefined && isShown(item.project_id));

  return viewOf(store, ({ projects, notes, index, usage, ...rest }) => ({
    ...rest,
    projects: { ...projects, get: async (id) => (isShown(id) ? projects.get(id) : undefined) },
    notes: {
      ...notes,
      get: async (id) => shown([await notes.get(id)])[0],
      list: async (query) => (isShown(query.project_id) ? notes.list(query) : { items: [], next_cursor: null }),
    },
    index: { ...index, cardsById: async (ids) => shown(await index.cardsById(ids)) },
    usage: {
      ...usage,
      async inSession(id) {
        const asked = await usage.inSession(id);
        const cards = await index.cardsById(asked.flatMap(({ cited }) => cited.map(({ note_id }) => note_id)));
        const ids = new Set(shown(cards).map((card) => card.id));
        return asked.map((turn) => ({ ...turn, cited: turn.cited.filter(({ note_id }) => ids.has(note_id)) }));
      },
    },
  }));
}

/** A reader's questions are still logged. This stops the routes that ask but can also be told to save. */
export function forReading(store: Store): Store {
  const refuse = (): Promise<never> =>
    Promise.reject(new HoldoverError('forbidden', 'A reader may read and ask, but not propose or start work.'));
  return viewOf(store, (records) => ({
    ...records,
    projects: { ...records.projects, update: refuse },
    notes: { ...records.notes, insert: refuse, update: refuse },
    standings: { ...records.standings, set: refuse },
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
