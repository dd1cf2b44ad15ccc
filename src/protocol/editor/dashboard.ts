import type { RoutesWith } from '../api/routes';
import type { Hit } from '../recall/answer';

/** The only routes that the dashboard's page can have called. */
export type DashboardRoute = RoutesWith<{ dashboard: true }>;

/** What the dashboard shows. */
export type DashboardView = { page: 'projects' } | { page: 'crossProject' } | { page: 'project'; projectId: string };

export type ToDashboard =
  /** A tab that is only being restored must not take the keyboard from wherever it is. */
  | { type: 'show'; view: DashboardView; focus: boolean }
  /** What was read about these projects is out of date. Without ids, everything is. */
  | { type: 'changed'; projectIds?: string[] }
  | { type: 'context'; context: DashboardContext }
  | { type: 'result'; call: string; output: unknown }
  | { type: 'failure'; call: string; explanation: string };

export interface DashboardContext {
  /** The project that this window works in. */
  currentProjectId?: string;
  /** Why live updates have stopped, if they have. */
  problem?: string;
}

export type FromDashboard =
  | { type: 'ready' }
  | { type: 'viewing'; view: DashboardView }
  | { type: 'call'; call: string; route: DashboardRoute; input: object }
  | { type: 'open' | 'openOriginal'; hit: Hit }
  | { type: 'openNote'; noteId: string }
  | { type: 'startCheckpoint'; projectId: string; question: string }
  | { type: 'research'; projectId: string; question: string }
  | { type: 'review'; projectId: string }
  | { type: 'reconnect' };
