import type { Page } from '../../protocol/api/fields';
import type { Note, NoteQuery, Revision } from '../../protocol/notes/note';
import type { StandingHere } from '../../protocol/notes/standing';
import type { Activity, ActivityQuery, Session } from '../../protocol/projects/activity';
import type { Policy } from '../../protocol/projects/project';
import type { Conversation, ConversationQuery } from '../../protocol/recall/conversation';
import type { CrossAnswer } from '../../protocol/recall/cross-project';
import type { DatabaseReport } from '../../protocol/storage/archive';
import type { Paging } from '../values/paging';
import type { AnchorRecords } from './anchor-records';
import type { ArchiveRecords } from './archive-records';
import type { CheckpointRecords } from './checkpoint-records';
import type { AlertRecords, UsageRecords } from './health-records';
import type { JobRecords } from './job-records';
import type { PassageIndex } from './passage-index';
import type { Shelves } from './shelf';
import type { NoteFilter, NoteOutline, StandingRecords } from './standing-records';
import type { VectorIndex } from './vector-index';

export interface ProjectRecord {
  id: string;
  key: string | null;
  title: string;
  notebook_id: string | null;
  description: string;
  tags: string[];
  policy: Policy;
  private: boolean;
  /** False for a folder that was only ever read from. Such a project is left out of lists. */
  listed: boolean;
  created_at: string;
}

export interface ProjectTotals {
  source_count: number;
  session_count: number;
  checkpoint_count: number;
  pending_count: number;
  alert_count: number;
  use_count: number;
  last_used_at: string | null;
  last_written_at: string | null;
}

export interface ProjectRecords {
  get(id: string): Promise<ProjectRecord | undefined>;
  withKey(key: string): Promise<ProjectRecord | undefined>;
  /** Oldest first. */
  listed(): Promise<ProjectRecord[]>;
  /** Alerts are counted as seen in this worktree. */
  totals(id: string, worktree: string): Promise<ProjectTotals>;
  insert(project: ProjectRecord): Promise<void>;
  update(project: ProjectRecord): Promise<void>;
  /** Removes the project with all that belongs to it. */
  remove(id: string): Promise<void>;
}

/** A note as it is written. Its state follows from the links between notes. */
export type NoteRecord = Omit<Note, 'state' | 'superseded_by' | keyof StandingHere>;

export interface NoteRecords {
  get(id: string): Promise<Note | undefined>;
  imported(projectId: string, origins: string[]): Promise<Note[]>;
  /** Newest first. */
  list(query: Pick<NoteQuery, 'project_id' | 'kind' | 'preview' | keyof Paging>): Promise<Page<Note>>;
  /** Newest first. */
  outlines(filter: NoteFilter): Promise<NoteOutline[]>;
  /** Newest first, each with at most `preview` characters of its text. */
  withIds(ids: string[], preview?: number): Promise<Note[]>;
  /** Gives the note to another project, in which it still has to be indexed. */
  move(id: string, projectId: string): Promise<void>;
  insert(notes: NoteRecord[]): Promise<void>;
  /** Keeps the stored text as an earlier revision. */
  update(note: NoteRecord): Promise<void>;
  /** The earlier revisions, newest first. */
  revisions(id: string, paging: Paging): Promise<Page<Revision>>;
  supersede(oldId: string, newId: string): Promise<void>;
  /** The ids of the notes that would be current without this one. */
  supersededOnlyBy(id: string): Promise<string[]>;
  markCopy(id: string, copyId: string): Promise<void>;
  copiesOf(id: string): Promise<string[]>;
  /** Takes the note's words out of the activity log and of the briefings that sessions kept. */
  eraseTraces(id: string): Promise<void>;
  /** Removes the note with its revisions, links, alerts, the checkpoints it came from, and the warnings and stored answers that quote it. */
  remove(id: string): Promise<void>;
}

/** One question of a conversation. */
export interface Turn {
  conversation_id: string;
  project_id: string;
  session_id: string | null;
  question: string;
  /** What a follow-up may refer to: the question, with what it referred to itself. */
  topic: string;
  found: boolean;
  cited_note_ids: string[];
  created_at: string;
}

export type PastTurn = Omit<Turn, 'cited_note_ids'>;

export interface CrossAnswerRecords {
  get(id: string): Promise<CrossAnswer | undefined>;
  /** Newest first. */
  list(paging: Paging): Promise<Page<CrossAnswer>>;
  insert(answer: CrossAnswer): Promise<void>;
  markSynced(id: string): Promise<void>;
}

export interface ConversationRecords {
  /** The latest first. */
  conversations(query: ConversationQuery): Promise<Page<Conversation>>;
  /** Replaces the outcome of a conversation's last turn. */
  amendTurn(projectId: string, id: string, outcome: Pick<Turn, 'found' | 'cited_note_ids'>): Promise<void>;
  resetConversation(projectId: string, id: string): Promise<void>;
  closeConversation(projectId: string, id: string): Promise<void>;
}

export interface Journal extends ConversationRecords {
  append(event: Omit<Activity, 'id'>): Promise<Activity>;
  /** Newest first. */
  activity(query: ActivityQuery): Promise<Page<Activity>>;
  /** Oldest first. */
  activityAfter(id: string, limit: number): Promise<Activity[]>;
  activityInSession(sessionId: string): Promise<Activity[]>;

  session(id: string): Promise<Session | undefined>;
  sessions(query: ActivityQuery): Promise<Page<Session>>;
  latestSession(projectId: string, agentId: string | null): Promise<Session | undefined>;
  insertSession(session: Session): Promise<void>;
  updateSession(session: Session): Promise<void>;

  lastTurn(conversationId: string): Promise<PastTurn | undefined>;
  insertTurn(turn: Turn): Promise<void>;
}

export interface Records {
  projects: ProjectRecords;
  notes: NoteRecords;
  standings: StandingRecords;
  index: PassageIndex;
  vectors: VectorIndex;
  checkpoints: CheckpointRecords;
  anchors: AnchorRecords;
  alerts: AlertRecords;
  usage: UsageRecords;
  crossAnswers: CrossAnswerRecords;
  journal: Journal;
  jobs: JobRecords;
  shelf: Shelves;
  archive: ArchiveRecords;
}

export interface Store extends Records {
  /** All of `work` or none of it. Resolves once the writes are durable. Inside, use `tx` and never the store. */
  transaction<T>(work: (tx: Records) => Promise<T>): Promise<T>;
  /** Reads one moment's records for as long as it takes, while others write. */
  snapshot<T>(work: (records: Records) => Promise<T>): Promise<T>;
  inspect(): Promise<DatabaseReport>;
  /** Calls `listener` after each commit, until the returned function is called. */
  onCommit(listener: () => void): () => void;
  /** Leaves no copy of deleted rows in the database's files. */
  scrub(): Promise<void>;
  close(): Promise<void>;
}
