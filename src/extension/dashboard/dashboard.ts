import { ViewColumn, type WebviewPanel, window } from 'vscode';
import type { DashboardView } from '../../protocol/editor/dashboard';
import { Owner } from '../disposable';
import { DashboardTab } from './dashboard-tab';
import type { DashboardParts } from './parts';

export type { DashboardParts };

/** The manifest names it in the activation event `onWebviewPanel:holdover.dashboard`. */
const viewType = 'holdover.dashboard';

/** Opens the window's one dashboard tab, and takes it over again after a reload. */
export class Dashboard extends Owner {
  private tab?: DashboardTab;

  constructor(private readonly parts: DashboardParts) {
    super();
    // The panel is left open, so that the editor can restore it.
    this.own({ dispose: () => this.tab?.dispose() });
    this.own(
      window.registerWebviewPanelSerializer(viewType, {
        deserializeWebviewPanel: async (panel) => void (this.tab ? panel.dispose() : this.adopt(panel)),
      }),
    );
  }

  /** Shows one project's page or, without an id, every project. */
  show(projectId?: string): void {
    this.open(projectId ? { page: 'project', projectId } : { page: 'projects' });
  }

  /** Shows cross-project questions, with the cursor in the question box. */
  showCrossProject(): void {
    this.open({ page: 'crossProject' });
  }

  private open(view: DashboardView): void {
    // Opening a citation hides the tab, which must not lose a question or an unsaved form.
    const options = { retainContextWhenHidden: true, enableFindWidget: true };
    const tab = this.tab ?? this.adopt(window.createWebviewPanel(viewType, 'Holdover', ViewColumn.Active, options));
    tab.show(view);
  }

  private adopt(panel: WebviewPanel): DashboardTab {
    const tab = new DashboardTab(panel, this.parts);
    this.tab = tab;
    tab.own(
      panel.onDidDispose(() => {
        this.tab = undefined;
        tab.dispose();
      }),
    );
    return tab;
  }
}
