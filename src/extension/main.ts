import { join } from 'node:path';
import { type ExtensionContext, window } from 'vscode';
import { connect } from '../client/client';
import { AnchorChanges } from './anchors/anchor-changes';
import { ChangeDocuments } from './anchors/change-documents';
import { CodeHovers } from './anchors/code-hovers';
import { CodeLenses } from './anchors/code-lenses';
import { FileNotes } from './anchors/file-notes';
import { StaleNotes } from './anchors/stale-notes';
import { withEditorProxy } from './backend/editor-proxy';
import { AnswerSource } from './chat/answer-source';
import { ChatHistory } from './chat/chat-history';
import { ChatPurge } from './chat/chat-purge';
import { ChatView } from './chat/chat-view';
import { Conversation } from './chat/conversation';
import { coalesce } from './coalesce';
import { registerCommands } from './commands';
import { registerAgents } from './connect/register';
import { Dashboard } from './dashboard/dashboard';
import { Owner } from './disposable';
import { DraftStore } from './drafts/draft-store';
import { Drafts } from './drafts/drafts';
import { restartBackend } from './embedder/backend-restart';
import { EmbedderSettings } from './embedder/embedder-settings';
import { SearchStatus } from './embedder/search-status';
import { reportFailure } from './failures';
import type { ExtensionFeature } from './feature';
import * as listed from './features';
import { BranchHandovers } from './handover/branch-handovers';
import { registerHandover } from './handover/register';
import { FirstRun } from './import/first-run';
import { ImportCommand } from './import/import-command';
import { Importer } from './import/importer';
import { registerJobs } from './jobs/register';
import { KeyStore } from './keys/key-store';
import { LiveFeed } from './live-feed';
import { NoteActions } from './notes/note-actions';
import { NoteDocuments } from './notes/note-documents';
import { NotesView } from './notes/notes-view';
import { registerParticipant } from './participant/register';
import { ProjectPicker } from './projects/project-picker';
import { WindowProjects } from './projects/window-projects';
import { WindowStatus } from './projects/window-status';
import { CheckpointDecisions } from './review/checkpoint-decisions';
import { CheckpointDocuments } from './review/checkpoint-documents';
import { EditorJudge } from './review/editor-judge';
import { ReviewCursor } from './review/review-cursor';
import { ReviewQueue } from './review/review-queue';
import { ReviewTabs } from './review/review-tabs';
import { ReviewTargets } from './review/review-targets';
import { ReviewView } from './review/review-view';
import { Reviewer } from './review/reviewer';
import { StaleDecisions } from './review/stale-decisions';
import { SourceOpener } from './search/source-opener';
import { registerSettings } from './settings/register';
import { reportOutbox } from './team/outbox-reports';
import { registerTeam } from './team/register';
import { teamEnvironment } from './team/team-server';
import { loadWebviewPage } from './webview-page';

const features = Object.values<ExtensionFeature>(listed);
const skills = features.flatMap((feature) => feature.skills ?? []);
const importChoices = features.flatMap((feature) => feature.importChoices ?? []);
const webSearchCommand = features.find((feature) => feature.webSearchCommand)?.webSearchCommand;

export async function activate(context: ExtensionContext): Promise<void> {
  const { extensionUri, globalStorageUri, workspaceState } = context;
  const owner = new Owner();
  context.subscriptions.push(owner);

  const log = owner.own(window.createOutputChannel('Holdover', { log: true }));
  const keys = new KeyStore(context.secrets);
  const embedder = owner.own(
    new EmbedderSettings(keys, await teamEnvironment(keys, withEditorProxy(process.env)), log),
  );
  await embedder.refresh();
  const env = embedder.backendEnv;
  const client = connect({ role: 'reviewer', script: context.asAbsolutePath('dist/backend.js'), env, reportOutbox });
  const feed = owner.own(new LiveFeed(client, log));
  const projects = owner.own(new WindowProjects(client, feed, workspaceState));
  const picker = new ProjectPicker(client, projects);
  const opener = owner.own(new SourceOpener(client, projects));
  const searchStatus = owner.own(new SearchStatus(client, projects, embedder, feed));
  const restart = coalesce(() => restartBackend(client, feed, env).catch((cause) => reportFailure(log, cause)));
  owner.own(embedder.onDidChange(restart));

  const anchorChanges = owner.own(new AnchorChanges(projects, feed));
  const stale = owner.own(new StaleNotes(projects, anchorChanges, log));
  const fileNotes = owner.own(new FileNotes(projects, anchorChanges));
  owner.own(new CodeLenses(fileNotes));
  owner.own(new CodeHovers(fileNotes));
  owner.own(new ChangeDocuments(stale));
  owner.own(new WindowStatus(projects, stale));

  const importer = owner.own(new Importer(projects, log));
  const firstRun = owner.own(new FirstRun(projects, importer));
  const history = new ChatHistory(join(globalStorageUri.fsPath, 'chat'));
  const answers = new AnswerSource(projects, keys, process.env);
  const conversation = owner.own(new Conversation(answers, history, log));
  owner.own(new ChatPurge(client, conversation, feed));
  const chat = owner.own(
    new ChatView({ extensionUri, projects, conversation, importer, firstRun, searchStatus, webSearchCommand }),
  );

  const queue = owner.own(new ReviewQueue(projects, feed, log));
  const reviewView = owner.own(new ReviewView(queue, stale, projects));
  const handovers = owner.own(new BranchHandovers(projects, anchorChanges, log));
  const notesView = owner.own(new NotesView(projects, feed, stale, anchorChanges, handovers));
  owner.own(new CheckpointDocuments(client, projects, feed, owner.own(new EditorJudge(projects, answers, log))));
  owner.own(new NoteDocuments(client, feed, stale, projects));
  const drafts = owner.own(new Drafts(projects, picker, new DraftStore(workspaceState)));
  const tabs = new ReviewTabs(client);
  const cursor = new ReviewCursor(queue, stale, reviewView, tabs);
  const reviewer = new Reviewer({
    projects,
    cursor,
    tabs,
    targets: new ReviewTargets(client, queue, stale, reviewView),
    checkpoints: new CheckpointDecisions(client, projects, cursor),
    notes: new StaleDecisions(projects, stale, cursor, drafts),
  });

  const dashboard = owner.own(
    new Dashboard({
      client,
      feed,
      projects,
      opener,
      log,
      state: workspaceState,
      loadPage: (webview) => loadWebviewPage(webview, extensionUri, 'dashboard'),
      startCheckpoint: (projectId, question) => drafts.start(question, projectId),
      research: async (projectId, question) => {
        await projects.choose(projectId);
        await chat.focus();
        await conversation.send('research', question);
      },
      review: (projectId) => reviewer.start(projectId),
    }),
  );

  owner.own(registerAgents({ cliScript: context.asAbsolutePath('dist/cli.js'), projects, embedder, skills, log }));
  owner.own(registerParticipant({ extensionUri, projects, picker, answers, opener, drafts, webSearchCommand, log }));
  owner.own(registerHandover({ client, projects, picker, opener, handovers, log }));
  owner.own(registerJobs({ client, projects, feed, log }));
  owner.own(registerSettings({ client, feed, log, globalState: context.globalState }));

  owner.own(
    registerCommands({
      projects,
      log,
      feed,
      picker,
      opener,
      chat,
      conversation,
      firstRun,
      notesView,
      webSearchCommand,
      keys,
      embedder,
      importCommand: new ImportCommand(importer, projects, picker, importChoices),
      dashboard,
      drafts,
      reviewer,
      stale,
      notes: new NoteActions(client, notesView, opener),
    }),
  );
  const featureParts = { extensionUri, client, feed, projects, picker, answers, opener, log, state: workspaceState };
  for (const feature of features) owner.own(feature.register(featureParts));
  owner.own(registerTeam({ client, feed, keys, log }));
  feed.connect();
}
