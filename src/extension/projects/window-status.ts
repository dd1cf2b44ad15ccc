import { commands, StatusBarAlignment, type StatusBarItem, window } from 'vscode';
import type { StaleNotes } from '../anchors/stale-notes';
import { Owner } from '../disposable';
import { waitingSummary } from '../labels';
import { noteCountOf, type WindowProjects } from './window-projects';

type StatusContent = Pick<StatusBarItem, 'text' | 'command'> & { tooltip: string };

function lookOf({ problem, pendingCount }: WindowProjects, staleCount: number): StatusContent {
  if (problem) {
    const tooltip = `Holdover is unavailable: ${problem.explanation}`;
    return { text: '$(warning) Holdover', tooltip, command: 'holdover.chat.focus' };
  }
  if (pendingCount || staleCount) {
    const tooltip = `Holdover: ${waitingSummary(pendingCount, staleCount)}`;
    return { text: `$(inbox) ${pendingCount + staleCount} to review`, tooltip, command: 'holdover.reviewCheckpoints' };
  }
  return { text: '$(bookmark) Holdover', tooltip: 'Holdover: nothing to review', command: 'holdover.chat.focus' };
}

function stateOf({ loading, problem, current }: WindowProjects): string {
  if (loading) return 'loading';
  if (problem) return 'unavailable';
  return current ? 'ready' : 'noProject';
}

/** The status bar item, and the context keys by which empty views choose their text and the walkthrough ticks a step. */
export class WindowStatus extends Owner {
  private readonly item = this.own(window.createStatusBarItem('status', StatusBarAlignment.Left));

  constructor(
    private readonly projects: WindowProjects,
    private readonly stale: StaleNotes,
  ) {
    super();
    this.item.name = 'Holdover';
    this.own(projects.onDidChange(() => this.show()));
    this.own(stale.onDidChange(() => this.show()));
  }

  private show(): void {
    const look = lookOf(this.projects, this.stale.all.length);
    Object.assign(this.item, look, { accessibilityInformation: { label: look.tooltip } });
    this.item.show();
    void commands.executeCommand('setContext', 'holdover.state', stateOf(this.projects));
    void commands.executeCommand('setContext', 'holdover.hasNotes', this.projects.all.some(noteCountOf));
  }
}
