import type { Generated, Kysely } from 'kysely';
import type { Claim } from '../memory/notes/succession';
import type { TrackedFile } from '../memory/ports/anchor-records';
import type { AlertRecord } from '../memory/ports/health-records';
import type { JobRecord } from '../memory/ports/job-records';
import type { IndexTotals } from '../memory/ports/passage-index';
import type { NoteKind, Revision } from '../protocol/notes/note';
import type { Activity, Session } from '../protocol/projects/activity';
import type { CheckpointStatus } from '../protocol/review/checkpoint';

type Json = string;
type Flag = number;
type JobJson = 'progress' | 'error' | 'input' | 'state' | 'result';

/** `seq` orders a table's rows and pages through them. It is never used again after a delete. */
interface Numbered {
  seq: Generated<number>;
}

export interface Tables {
  settings: { name: string; value: string };
  projects: Numbered & {
    id: string;
    key: string | null;
    title: string;
    notebook_id: string | null;
    description: string;
    tags: Json;
    policy: Json;
    private: Flag;
    listed: Flag;
    created_at: string;
  };
  project_totals: IndexTotals & { project_id: string };
  notes: Numbered & {
    id: string;
    project_id: string;
    kind: NoteKind;
    title: string;
    category: string;
    origin: string | null;
    date: string;
    anchors: Json;
    revision: number;
    updated_at: string;
    content: string;
  };
  revisions: Revision & { note_id: string };
  standings: { note_id: string; project_id: string; pinned: Flag; expires: string | null; branch: Json };
  supersessions: Numbered & { old_id: string; new_id: string; claimed: Flag };
  claims: Claim & { note_id: string; project_id: string };
  indexed_notes: { note_seq: number; passage_count: number; waiting: Flag; mean: Uint8Array | null };
  vectors: { hash: number; packed: Uint8Array };
  signatures: Numbered & { note_seq: number; project_id: string; passage_count: number; bits: Uint8Array };
  passages: {
    key: number;
    hash: number;
    heading: string;
    line: number;
    statements: string;
    table_header: string | null;
    terms: string;
    context_terms: string;
    text: string;
  };
  checkpoints: Numbered & {
    id: string;
    project_id: string;
    agent_id: string | null;
    session_id: string | null;
    status: CheckpointStatus;
    origin: string | null;
    note_id: string | null;
    note_revision: number | null;
    reason: string | null;
    idempotency_key: string | null;
    cross_project: Flag;
    target_notebook_ids: Json;
    warnings: Json;
    created_at: string;
    decided_at: string | null;
    terms: string;
    vector: Uint8Array | null;
    payload: Json;
    snapshots: Json;
    proposer: Generated<string | null>;
    nearest: Generated<Json>;
    verdicts: Generated<Json>;
  };
  sessions: Numbered & Session;
  turns: Numbered & {
    conversation_id: string;
    project_id: string;
    session_id: string | null;
    question: string;
    topic: string;
    found: Flag;
    created_at: string;
  };
  citations: { turn_seq: number; note_id: string };
  copies: { copy_id: string; note_id: string };
  cross_answers: Numbered & { id: string; synced: Flag; answer: Json };
  worktrees: Numbered & { project_id: string; root: string };
  snapshots: { note_id: string; project_id: string; snapshots: Json };
  source_files: TrackedFile & { project_id: string };
  alerts: Numbered & Omit<AlertRecord, 'dismissed'> & { dismissed: Flag };
  jobs: Numbered & Omit<JobRecord, JobJson> & Record<JobJson, Json>;
  entries: Numbered & { shelf: string; id: string; project_id: string | null; value: Json; data: Uint8Array | null };
  entry_quotes: { entry_seq: number; note_id: string };
  activity: Numbered & Omit<Activity, 'id'>;
}

export type Database = Kysely<Tables>;
