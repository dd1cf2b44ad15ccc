import type { Note } from '../../protocol/notes/note';
import type { AskedQuestion } from '../../protocol/projects/activity';
import type { Alert, Insights } from '../../protocol/projects/health';

export interface AlertRecord extends Alert {
  /** The root of the worktree that it was seen in, or empty if it holds for all. */
  worktree: string;
  /** Says what exactly is wrong. A dismissed alert returns when this changes. */
  cause: string;
}

export interface AlertRecords {
  get(id: string): Promise<AlertRecord | undefined>;
  /** Those of one worktree and those for all, dismissed or not, oldest first. */
  of(projectId: string, worktree: string): Promise<AlertRecord[]>;
  insert(alerts: AlertRecord[]): Promise<void>;
  dismiss(id: string): Promise<void>;
  remove(ids: string[]): Promise<void>;
  removeFor(noteId: string): Promise<void>;
}

/** What the questions that were asked tell about a project. */
export interface UsageRecords {
  inSession(sessionId: string): Promise<AskedQuestion[]>;
  /** How many events of each type there were on each day since then. */
  daily(projectId: string, since: string): Promise<{ day: string; type: string; count: number }[]>;
  mostCited(projectId: string, limit: number): Promise<Insights['most_cited']>;
  neverCited(projectId: string, limit: number): Promise<Pick<Insights, 'never_cited' | 'never_cited_count'>>;
  unanswered(projectId: string, limit: number): Promise<Insights['unanswered']>;
  /** The current notes from checkpoints that were neither written, confirmed nor cited since then. */
  unusedSince(projectId: string, since: string): Promise<Pick<Note, 'id' | 'title' | 'updated_at'>[]>;
}
