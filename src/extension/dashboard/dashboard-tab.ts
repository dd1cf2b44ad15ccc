import type { WebviewPanel } from 'vscode';
import { HoldoverError } from '../../protocol/api/errors';
import type { DashboardView, FromDashboard, ToDashboard } from '../../protocol/editor/dashboard';
import { Owner } from '../disposable';
import { reportFailure } from '../failures';
import { callForPage } from './allowed-calls';
import { ChangeBatches } from './change-batches';
import type { DashboardParts } from './parts';

const viewKey = 'dashboardView';

/** Carries messages between the dashboard's page and the rest of the extension. */
export class DashboardTab extends Owner {
  private view: DashboardView;
  private isListening = false;
  private wasAskedFor = false;
  private problem?: string;

  constructor(
    private readonly panel: WebviewPanel,
    private readonly parts: DashboardParts,
  ) {
    super();
    const { feed, projects, state, log } = parts;
    this.view = state.get<DashboardView>(viewKey, { page: 'projects' });
    const changes = this.own(
      new ChangeBatches(
        () => panel.visible,
        (projectIds) => this.post({ type: 'changed', projectIds }),
      ),
    );
    this.own({ dispose: () => this.stopPosting() });
    this.own(feed.onEvent(({ project_id }) => changes.add(project_id)));
    this.own(feed.onDidConnect(() => changes.add()));
    this.own(feed.onDidConnect(() => this.setProblem(undefined)));
    this.own(feed.onDidFail(({ explanation }) => this.setProblem(explanation)));
    this.own(projects.onDidChange(() => panel.visible && this.postContext()));
    this.own(
      panel.onDidChangeViewState(() => {
        changes.flush();
        if (panel.visible) this.postContext();
      }),
    );
    this.own(
      panel.webview.onDidReceiveMessage((message: FromDashboard) =>
        this.receive(message).catch((cause: unknown) => reportFailure(log, cause)),
      ),
    );
    parts.loadPage(panel.webview);
  }

  show(view: DashboardView): void {
    this.view = view;
    this.wasAskedFor = true;
    this.panel.reveal();
    this.post({ type: 'show', view, focus: true });
  }

  private async receive(message: FromDashboard): Promise<void> {
    const { parts } = this;
    switch (message.type) {
      case 'ready':
        this.isListening = true;
        this.postContext();
        return this.post({ type: 'show', view: this.view, focus: this.wasAskedFor });
      case 'viewing':
        this.view = message.view;
        return parts.state.update(viewKey, message.view);
      case 'call':
        return this.answer(message);
      case 'open':
        return parts.opener.openHit(message.hit);
      case 'openOriginal':
        return parts.opener.openOriginal(message.hit);
      case 'openNote':
        return parts.opener.openNote(await parts.client.call('readNote', { id: message.noteId }));
      case 'startCheckpoint':
        return parts.startCheckpoint(message.projectId, message.question);
      case 'research':
        return parts.research(message.projectId, message.question);
      case 'review':
        return parts.review(message.projectId);
      case 'reconnect':
        return parts.feed.connect();
    }
  }

  private async answer({ call, route, input }: Extract<FromDashboard, { type: 'call' }>): Promise<void> {
    try {
      const output = await callForPage(this.parts.projects, route, input);
      this.post({ type: 'result', call, output });
    } catch (cause) {
      this.post({ type: 'failure', call, explanation: HoldoverError.from(cause).explanation });
    }
  }

  private setProblem(problem: string | undefined): void {
    this.problem = problem;
    this.postContext();
  }

  private postContext(): void {
    const context = { currentProjectId: this.parts.projects.current?.id, problem: this.problem };
    this.post({ type: 'context', context });
  }

  /** A call may end after its tab has closed, when the panel throws at any use. */
  private stopPosting(): void {
    this.isListening = false;
  }

  private post(message: ToDashboard): void {
    if (this.isListening) void this.panel.webview.postMessage(message);
  }
}
