import { HoldoverError } from '../../protocol/api/errors';
import type { CrossAnswer } from '../../protocol/recall/cross-project';
import type { Shelf } from '../ports/shelf';
import type { CrossAnswerRecords, Records } from '../ports/store';
import { beyondTheKey, closed, filteredPage, type ProjectSet } from './project-set';
import { scopedCheckpoints } from './scoped-checkpoints';
import { scopedProjects } from './scoped-projects';

/** An answer is shown only to a key that has every project which took part. */
function scopedCrossAnswers(answers: CrossAnswerRecords, set: ProjectSet): CrossAnswerRecords {
  const isShown = (answer: CrossAnswer | undefined): answer is CrossAnswer =>
    Boolean(answer?.results.every(set.owns) && (!answer.project_id || set.owns(answer)));
  return {
    get: async (id) => [await answers.get(id)].find(isShown),
    list: (paging) => filteredPage(answers.list, paging, isShown),
    insert: (answer) => (isShown(answer) ? answers.insert(answer) : Promise.reject(beyondTheKey())),
    markSynced: async (id) => (isShown(await answers.get(id)) ? answers.markSynced(id) : undefined),
  };
}

function scopedShelf<Value>(shelf: Shelf<Value>, set: ProjectSet): Shelf<Value> {
  const get = set.one(shelf.get);
  return {
    get,
    data: async (id) => ((await get(id)) ? shelf.data(id) : undefined),
    list: set.paged(shelf.list),
    all: set.many(shelf.all),
    async put(entry) {
      set.require(entry.project_id);
      const stored = await shelf.get(entry.id);
      if (stored && !set.owns(stored)) throw new HoldoverError('conflict', `The id ${entry.id} is taken.`);
      await shelf.put(entry);
    },
    remove: async (id) => ((await get(id)) ? shelf.remove(id) : undefined),
  };
}

/** The records of these projects alone. A method that is added to the store needs its rule here to compile. */
export function scopedRecords(records: Records, set: ProjectSet): Records {
  const { notes, index, anchors, alerts, usage, journal, jobs } = records;
  const cardsById = set.many(index.cardsById);
  const noteCard = async (id: string): Promise<{ project_id: string } | undefined> => (await index.cardsById([id]))[0];
  const ownNotes = async (ids: string[]): Promise<string[]> => (await cardsById(ids)).map(({ id }) => id);

  return {
    projects: scopedProjects(records, set),
    checkpoints: scopedCheckpoints(records.checkpoints, set),
    crossAnswers: scopedCrossAnswers(records.crossAnswers, set),
    shelf: (name, schema) => scopedShelf(records.shelf(name, schema), set),
    archive: {
      async *read() {
        yield await closed();
      },
      load: closed,
    },
    vectors: {
      embedder: records.vectors.embedder,
      asOnlyEmbedder: closed,
      reset: closed,
      waiting: closed,
      waitingCount: closed,
      put: closed,
      finish: closed,
      signatures: closed,
    },
    notes: {
      get: set.one(notes.get),
      imported: set.inProject(notes.imported),
      list: set.paged(notes.list),
      outlines: set.naming(notes.outlines),
      withIds: set.many(notes.withIds),
      move: set.about(noteCard, (id, projectId) => set.inProject(() => notes.move(id, projectId))(projectId)),
      insert: set.naming(notes.insert),
      update: set.naming(notes.update),
      revisions: set.about(noteCard, notes.revisions),
      supersede: set.about(noteCard, notes.supersede),
      supersededOnlyBy: async (id) => ownNotes(await notes.supersededOnlyBy(id)),
      markCopy: set.about(noteCard, notes.markCopy),
      copiesOf: async (id) => ownNotes(await notes.copiesOf(id)),
      eraseTraces: set.about(noteCard, notes.eraseTraces),
      remove: set.about(noteCard, notes.remove),
    },
    // A personal note's standing names the project that it came from, so these go by the note.
    standings: {
      of: async (ids) => records.standings.of(await ownNotes(ids)),
      set: (standing) => set.about(noteCard, () => records.standings.set(standing))(standing.note_id),
      branches: set.inProject(records.standings.branches),
    },
    index: {
      write: set.inProject(index.write),
      totals: set.inProject(index.totals),
      postings: set.inProject(index.postings),
      lessonNumbers: set.inProject(index.lessonNumbers),
      latest: set.inProject(index.latest),
      cards: set.many(index.cards),
      cardsById,
      withoutVectors: closed,
      edition: closed,
      setEdition: closed,
      // No request names a passage's key: each comes from the postings or the cards above.
      features: index.features,
      passages: index.passages,
      projectIds: async () => (await index.projectIds()).filter((id) => set.has(id)),
    },
    anchors: {
      worktrees: set.inProject(anchors.worktrees),
      addWorktree: set.inProject(anchors.addWorktree),
      snapshots: set.inProject(anchors.snapshots),
      setSnapshots: set.inProject(anchors.setSnapshots),
      files: async (ids) => anchors.files(await ownNotes(ids)),
      filesAfter: set.inProject(anchors.filesAfter),
      track: set.inProject(anchors.track),
      untrack: set.about(noteCard, anchors.untrack),
    },
    alerts: {
      get: set.one(alerts.get),
      of: set.inProject(alerts.of),
      insert: set.naming(alerts.insert),
      dismiss: set.about(alerts.get, alerts.dismiss),
      async remove(ids) {
        const found = await Promise.all(ids.map(set.one((id: string) => alerts.get(id))));
        await alerts.remove(found.flatMap((alert) => alert?.id ?? []));
      },
      removeFor: set.about(noteCard, alerts.removeFor),
    },
    usage: {
      // A briefing that someone else asked for may have cited other projects.
      inSession: set.about(journal.session, async (id) => {
        const asked = await usage.inSession(id);
        const own = new Set(await ownNotes(asked.flatMap(({ cited }) => cited.map(({ note_id }) => note_id))));
        return asked.map((turn) => ({ ...turn, cited: turn.cited.filter(({ note_id }) => own.has(note_id)) }));
      }),
      daily: set.inProject(usage.daily),
      mostCited: set.inProject(usage.mostCited),
      neverCited: set.inProject(usage.neverCited),
      unanswered: set.inProject(usage.unanswered),
      unusedSince: set.inProject(usage.unusedSince),
    },
    journal: {
      append: set.naming(journal.append),
      activity: set.paged(journal.activity),
      activityAfter: closed,
      activityInSession: set.many(journal.activityInSession),
      session: set.one(journal.session),
      sessions: set.paged(journal.sessions),
      latestSession: set.inProject(journal.latestSession),
      insertSession: set.naming(journal.insertSession),
      updateSession: set.naming(journal.updateSession),
      lastTurn: set.one(journal.lastTurn),
      insertTurn: set.naming(journal.insertTurn),
      conversations: set.paged(journal.conversations),
      amendTurn: set.inProject(journal.amendTurn),
      resetConversation: set.inProject(journal.resetConversation),
      closeConversation: set.inProject(journal.closeConversation),
    },
    jobs: {
      get: set.one(jobs.get),
      list: set.paged(jobs.list),
      insert: set.naming(jobs.insert),
      update: async (seen, changes) => Boolean(await set.one(jobs.get)(seen.id)) && jobs.update(seen, changes),
      nextDue: closed,
      removeEndedBefore: jobs.removeEndedBefore,
    },
  };
}
