import { commands, type Uri, type WebviewView, type WebviewViewProvider, window, workspace } from 'vscode';
import type { ChatContext, HostMessage, WebviewAction, WebviewMessage } from '../../protocol/editor/chat';
import { Owner } from '../disposable';
import type { SearchStatus } from '../embedder/search-status';
import type { FirstRun } from '../import/first-run';
import type { Importer } from '../import/importer';
import { chosenModel, modelSection } from '../models/model-choice';
import { noteCountOf, type WindowProjects } from '../projects/window-projects';
import { loadWebviewPage } from '../webview-page';
import type { Conversation } from './conversation';

const viewId = 'holdover.chat';

const actionCommands = new Map<WebviewAction, string>([
  ['chooseModel', 'holdover.chooseModel'],
  ['chooseProject', 'holdover.chooseProject'],
  ['chooseSources', 'holdover.chooseSources'],
  ['import', 'holdover.import'],
  ['importSuggested', 'holdover.importSuggested'],
  ['manageTrust', 'workbench.trust.manage'],
  ['openFolder', 'vscode.openFolder'],
  ['reconnect', 'holdover.reconnect'],
  ['showLog', 'holdover.showLog'],
]);

export interface ChatParts {
  extensionUri: Uri;
  projects: WindowProjects;
  conversation: Conversation;
  importer: Importer;
  firstRun: FirstRun;
  searchStatus: SearchStatus;
  webSearchCommand?: string;
}

/** Carries messages between the chat's page and the parts that hold its state. */
export class ChatView extends Owner implements WebviewViewProvider {
  /** Set once the page has said that it is listening. */
  private view?: WebviewView;
  private wantsFocus = false;

  constructor(private readonly parts: ChatParts) {
    super();
    const { projects, conversation, importer, firstRun, searchStatus } = parts;
    const contextChanges = [projects.onDidChange, importer.onDidChange, firstRun.onDidChange, searchStatus.onDidChange];
    this.own(projects.onDidChange(() => conversation.switchTo(projects.current?.id)));
    for (const onChange of [...contextChanges, conversation.onDidChangeSources, workspace.onDidGrantWorkspaceTrust]) {
      this.own(onChange(() => this.postContext()));
    }
    this.own(
      workspace.onDidChangeConfiguration((change) => change.affectsConfiguration(modelSection) && this.postContext()),
    );
    this.own(conversation.onDidChangeList(() => this.post({ type: 'turns', turns: conversation.turns })));
    this.own(conversation.onDidChangeTurn((turn) => this.post({ type: 'turn', turn })));
    this.own(window.registerWebviewViewProvider(viewId, this, { webviewOptions: { retainContextWhenHidden: true } }));
  }

  resolveWebviewView(view: WebviewView): void {
    const listening = view.webview.onDidReceiveMessage((message: WebviewMessage) => this.receive(view, message));
    view.onDidDispose(() => {
      listening.dispose();
      if (this.view === view) this.view = undefined;
    });
    loadWebviewPage(view.webview, this.parts.extensionUri, 'webview');
  }

  /** Shows the chat, with the cursor in its question box. */
  async focus(): Promise<void> {
    this.wantsFocus = !this.view;
    await commands.executeCommand(`${viewId}.focus`);
    this.post({ type: 'focus' });
  }

  private receive(view: WebviewView, message: WebviewMessage): unknown {
    const { conversation, importer } = this.parts;
    switch (message.type) {
      case 'ready':
        return this.greet(view);
      case 'send':
        importer.dismiss();
        void commands.executeCommand('setContext', 'holdover.hasAsked', true);
        return conversation.send(message.route, message.question);
      case 'askAllSources':
        conversation.limitTo([]);
        return conversation.send('ask', message.question);
      case 'searchWeb':
        return commands.executeCommand('holdover.fillGap', message.question);
      case 'useOfferedModel':
        return conversation.useOfferedModel();
      case 'stop':
        return conversation.stop();
      case 'open':
        return commands.executeCommand('holdover.openHit', message.hit);
      case 'openOriginal':
        return commands.executeCommand('holdover.openOriginal', message.hit);
      case 'openNote':
        return commands.executeCommand('holdover.openNoteById', message.noteId);
      case 'saveCheckpoint':
        return commands.executeCommand('holdover.saveCheckpoint', message.title);
      case 'cancelImport':
        return importer.cancel();
      case 'dismissImport':
        return importer.dismiss();
      case 'action': {
        const command = actionCommands.get(message.action);
        return command && commands.executeCommand(command);
      }
    }
  }

  private greet(view: WebviewView): void {
    this.view = view;
    this.post({ type: 'turns', turns: this.parts.conversation.turns });
    this.postContext();
    if (this.wantsFocus) this.post({ type: 'focus' });
    this.wantsFocus = false;
  }

  private postContext(): void {
    if (!this.view) return;
    const { projects, conversation, importer, firstRun, searchStatus } = this.parts;
    const { current, all, loading, problem } = projects;
    const context: ChatContext = {
      project: current && { id: current.id, title: current.title, noteCount: noteCountOf(current) },
      loading,
      problem: problem?.explanation,
      trusted: workspace.isTrusted,
      showProjectPicker: all.length > 1 || !current?.folder,
      offer: current && firstRun.offerFor(current),
      importing: current && importer.stateOf(current.id),
      model: chosenModel()?.name,
      sources: conversation.sources.map(({ title }) => title),
      searchNotice: searchStatus.notice,
      canSearchWeb: this.parts.webSearchCommand !== undefined,
    };
    this.view.description = current?.title;
    this.post({ type: 'context', context });
  }

  private post(message: HostMessage): void {
    void this.view?.webview.postMessage(message);
  }
}
