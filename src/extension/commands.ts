import { commands, type Disposable, type LogOutputChannel, Uri } from 'vscode';
import type { Note } from '../protocol/notes/note';
import type { StaleNotes } from './anchors/stale-notes';
import { type RecallParts, recallCommands } from './chat/recall-commands';
import { type Handlers, registerHandlers, textOf } from './command-handlers';
import type { Dashboard } from './dashboard/dashboard';
import type { Drafts } from './drafts/drafts';
import { type EmbedderSettings, embedderSection } from './embedder/embedder-settings';
import type { FirstRun } from './import/first-run';
import type { ImportCommand } from './import/import-command';
import { removeKey } from './keys/key-prompts';
import type { KeyStore } from './keys/key-store';
import type { LiveFeed } from './live-feed';
import { chooseModel } from './models/model-picker';
import type { NoteActions, NoteTarget } from './notes/note-actions';
import type { NotesView } from './notes/notes-view';
import { standingCommands } from './notes/standing-actions';
import type { ReviewItem } from './review/review-item';
import type { ReviewTarget } from './review/review-targets';
import type { Reviewer } from './review/reviewer';
import { openWalkthrough } from './walkthrough';

export interface CommandParts extends RecallParts {
  log: LogOutputChannel;
  feed: LiveFeed;
  importCommand: ImportCommand;
  firstRun: FirstRun;
  dashboard: Dashboard;
  drafts: Drafts;
  reviewer: Reviewer;
  stale: StaleNotes;
  notesView: NotesView;
  notes: NoteActions;
  keys: KeyStore;
  embedder: EmbedderSettings;
}

function writingCommands({ importCommand, firstRun, drafts }: CommandParts): Handlers {
  const importFrom = (clicked: unknown, selected: unknown): Promise<void> =>
    importCommand.run((Array.isArray(selected) ? selected : [clicked]).filter((uri) => uri instanceof Uri));
  return {
    import: importFrom,
    importSelected: importFrom,
    importSuggested: () => firstRun.accept(),
    saveCheckpoint: (title: unknown) => drafts.start(textOf(title)),
    saveToMemory: (uri?: Uri) => drafts.submit(uri, 'memory'),
    sendToReview: (uri?: Uri) => drafts.submit(uri, 'review'),
    changeDraftCategory: (uri: Uri) => drafts.changeCategory(uri),
  };
}

function curatingCommands({ reviewer, stale, notes, notesView }: CommandParts): Handlers {
  return {
    reviewCheckpoints: () => reviewer.start(),
    showReviewItem: (item: ReviewItem) => reviewer.show(item),
    approve: (...target: ReviewTarget) => reviewer.accept(target, 'checkpoint'),
    reject: (...target: ReviewTarget) => reviewer.refuse(target, 'checkpoint'),
    editCheckpoint: (...target: ReviewTarget) => reviewer.edit(target, 'checkpoint'),
    supersede: (...target: ReviewTarget) => reviewer.supersede(target, 'checkpoint'),
    merge: (...target: ReviewTarget) => reviewer.merge(target),
    approveForAll: (...target: ReviewTarget) => reviewer.share(target),
    approveWithStanding: (...target: ReviewTarget) => reviewer.approveWithStanding(target),
    approvePlain: (...target: ReviewTarget) => reviewer.approvePlain(target),
    changeCategory: (...target: ReviewTarget) => reviewer.changeCategory(target),
    undo: (...target: ReviewTarget) => reviewer.undo(target),
    confirmNote: (...target: ReviewTarget) => reviewer.accept(target, 'stale'),
    retireNote: (...target: ReviewTarget) => reviewer.refuse(target, 'stale'),
    editStaleNote: (...target: ReviewTarget) => reviewer.edit(target, 'stale'),
    supersedeNote: (...target: ReviewTarget) => reviewer.supersede(target, 'stale'),
    // Code that is changed but not saved has no diff yet.
    showAnchoredNote: (id: string) => (stale.find(id) ? reviewer.startAtNote(id) : notes.openBeside(id)),
    openNote: (note: Note) => notes.open(note),
    openNoteById: (id: string) => notes.openById(id),
    editNote: (target: NoteTarget) => notes.edit(target),
    renameNote: (target: NoteTarget) => notes.rename(target),
    forgetNote: (target: NoteTarget) => notes.forget(target),
    showMoreNotes: () => notesView.showMore(),
  };
}

function settingCommands({ keys, embedder }: CommandParts): Handlers {
  return {
    chooseModel: () => chooseModel(keys),
    setEmbedderKey: () => embedder.enterKey(),
    removeKey: () => removeKey(keys),
    openEmbedderSettings: () => commands.executeCommand('workbench.action.openSettings', embedderSection),
  };
}

export function registerCommands(parts: CommandParts): Disposable {
  const { log, feed, picker, projects, dashboard } = parts;
  const handlers: Handlers = {
    ...recallCommands(parts),
    ...writingCommands(parts),
    ...curatingCommands(parts),
    ...standingCommands(parts),
    ...settingCommands(parts),
    openDashboard: (projectId: unknown) => dashboard.show(textOf(projectId)),
    askAcrossProjects: () => dashboard.showCrossProject(),
    chooseProject: () => picker.choose(),
    getStarted: () => openWalkthrough(projects),
    reconnect: () => feed.connect(),
    showLog: () => log.show(true),
  };
  return registerHandlers(log, handlers);
}
