import { z } from 'zod';
import { id } from '../api/fields';
import { jobStatus } from '../jobs/job';
import { anchor, noteKind } from '../notes/note';
import { branchMark, day } from '../notes/standing';
import { policy } from '../projects/project';
import { checkpointStatus } from '../review/checkpoint';
import { type ArchiveTable, archiveTables, exportVersion } from './archive-tables';

const words = z.string();
const maybe = words.nullable();
const flag = z.boolean();
const object = z.looseObject({});
const anyJson = z.unknown().default(null);
const project_id = id;
const note_id = id;

/** The rows of an export. They are the stored tables, without what can be derived from them. */
export const archiveRows = {
  projects: z.object({
    id,
    key: maybe,
    title: words,
    notebook_id: maybe,
    description: words,
    tags: z.array(words),
    policy: policy.loose(),
    private: flag,
    listed: flag,
    created_at: words,
  }),
  notes: z.object({
    id,
    project_id,
    kind: noteKind,
    title: words,
    category: words,
    origin: maybe,
    date: words,
    anchors: z.array(anchor),
    revision: z.int().min(1),
    updated_at: words,
    content: words,
  }),
  revisions: z.object({ note_id, revision: z.int(), title: words, category: words, updated_at: words, content: words }),
  standings: z.object({ note_id, project_id, pinned: flag, expires: day.nullable(), branch: branchMark.nullable() }),
  supersessions: z.object({ old_id: id, new_id: id, claimed: flag }),
  copies: z.object({ copy_id: id, note_id }),
  snapshots: z.object({ note_id, project_id, snapshots: z.array(object) }),
  source_files: z.object({
    note_id,
    project_id,
    origin: words,
    root: words,
    path: words,
    modified: words,
    size: z.int(),
    hash: words,
    encoding: maybe,
  }),
  worktrees: z.object({ project_id, root: words }),
  sessions: z.object({
    id,
    project_id,
    agent_id: maybe,
    started_at: words,
    ended_at: maybe,
    bootstrap_query: maybe,
    bootstrap_answer: maybe,
  }),
  checkpoints: z.object({
    id,
    project_id,
    agent_id: maybe,
    session_id: maybe,
    status: checkpointStatus,
    origin: maybe,
    note_id: maybe,
    note_revision: z.int().nullable(),
    reason: maybe,
    idempotency_key: maybe,
    cross_project: flag,
    target_notebook_ids: z.array(words),
    warnings: z.array(object),
    created_at: words,
    decided_at: maybe,
    terms: words,
    proposer: maybe.default(null),
    verdicts: z.array(object).default([]),
    payload: z.looseObject({ title: words, content: words, category: words, files: z.array(words) }),
    snapshots: z.array(object),
  }),
  turns: z.object({
    conversation_id: words,
    project_id,
    session_id: maybe,
    found: flag,
    created_at: words,
    question: words,
    topic: words,
    note_ids: z.array(id),
  }),
  cross_answers: z.object({ id, synced: flag, answer: object }),
  alerts: z.object({
    id,
    project_id,
    worktree: words,
    kind: words,
    note_id: maybe,
    cause: words,
    dismissed: flag,
    created_at: words,
    message: words,
  }),
  jobs: z.object({
    id,
    project_id,
    kind: words,
    title: words,
    status: jobStatus,
    role: z.enum(['agent', 'reviewer']),
    actor: maybe,
    deaths: z.int(),
    created_at: words,
    ended_at: maybe,
    progress: object,
    error: object.nullable(),
    input: anyJson,
    state: anyJson,
    result: object.nullable(),
  }),
  entries: z.object({ shelf: words, id: words, project_id: maybe, value: anyJson, note_ids: z.array(id) }),
  entry_data: z.object({ shelf: words, id: words, offset: z.int(), data: z.base64() }),
  activity: z.object({
    seq: z.int().min(1),
    project_id,
    type: words,
    agent_id: maybe,
    actor: maybe,
    session_id: maybe,
    checkpoint_id: maybe,
    note_id: maybe,
    created_at: words,
    message: words,
  }),
} satisfies Record<ArchiveTable, z.ZodObject>;

export const exportManifest = z.object({
  format: z.literal('holdover-export'),
  version: z.int(),
  created_at: z.string(),
  rows: z.record(z.string(), z.int()).describe('How many rows each table has.'),
});

const projectIds = z.record(z.string(), id);

export const restoreRequest = z.object({
  version: z.int().max(exportVersion, 'is that of a newer Holdover'),
  table: z.enum(archiveTables),
  rows: z.array(object),
  project_ids: projectIds.default({}).describe('As earlier batches gave them.'),
});

export const restoreResult = z.object({
  added: z.int(),
  project_ids: projectIds.describe(
    'Exported projects whose repository has a project here already, which takes their rows.',
  ),
});

export const databaseReport = z.object({
  kind: z.enum(['sqlite', 'postgres']),
  format: z.int(),
  problems: z.array(z.string()),
  backups: z.array(z.string()).describe('Newest first.'),
});

export type RowOf<Table extends ArchiveTable> = z.infer<(typeof archiveRows)[Table]>;
export type ExportManifest = z.infer<typeof exportManifest>;
export type RestoreRequest = z.infer<typeof restoreRequest>;
export type RestoreResult = z.infer<typeof restoreResult>;
export type DatabaseReport = z.infer<typeof databaseReport>;
