import { z } from 'zod';
import { category, filled, id, paging, text, title } from '../api/fields';
import { limits } from '../api/limits';

export const checkpointStatus = z.enum(['pending', 'approved', 'rejected']);

export const warning = z.object({
  code: z.enum(['duplicate', 'conflict', 'in_repository', 'secret', 'cross_project', 'unread_file']),
  message: z.string(),
  note_id: z.string().optional().describe('The note that it repeats or contradicts.'),
  checkpoint_id: z.string().optional().describe('The same, when that is still pending.'),
  path: z.string().optional().describe('The file that says it already.'),
  project_id: z.string().optional().describe('The project that would want it.'),
});

export const checkpoint = z.object({
  id: z.string(),
  project_id: z.string(),
  agent_id: z.string().nullable(),
  status: checkpointStatus,
  payload: z.object({
    title: z.string(),
    content: z.string(),
    category: z.string(),
    files: z.array(z.string()),
    supersedes: z.string().nullable(),
    origin: z.string().nullable().describe('Set when the checkpoint is a file that an agent imported.'),
    date: z.string().nullable(),
  }),
  warnings: z.array(warning),
  note_id: z.string().nullable(),
  reason: z.string().nullable(),
  session_id: z.string().nullable(),
  cross_project: z.boolean(),
  target_notebook_ids: z.array(z.string()),
  created_at: z.string(),
  decided_at: z.string().nullable(),
});

export const proposal = z.object({
  title,
  content: filled(limits.checkpoint),
  category: category.optional().describe('decision, warning, debugging, convention or lesson'),
  files: z.array(filled(limits.origin)).max(100).optional().describe('Code it is about: path or path:from-to'),
  supersedes: id.optional().describe('Id of the note it replaces'),
});

export const ingestRequest = z.object({
  project_id: id,
  agent_id: filled(limits.label).nullish(),
  session_id: id.nullish(),
  action: z.literal('checkpoint').default('checkpoint'),
  cross_project: z.boolean().nullish(),
  target_notebook_ids: z.array(id).max(limits.page).nullish(),
  payload: proposal.extend({
    category: category.nullish(),
    files: proposal.shape.files.nullable(),
    supersedes: id.nullish(),
  }),
});

export const checkpointEdit = z.object({
  id,
  title: title.optional(),
  content: filled(limits.note).optional(),
  category: category.optional(),
});

export const approval = checkpointEdit.extend({
  supersedes: id.optional().describe('Replace this note.'),
  merge_into: id.optional().describe("Add the text to this note, as that note's next revision."),
  cross_project: z.boolean().optional().describe('Share it with other projects, or not, whatever it asked for.'),
});

export const bulkDecision = z.object({
  ids: z.array(id).max(limits.page),
  decision: z.enum(['approve', 'reject']),
  reason: text(limits.reason).nullish(),
});

export const bulkResult = z.object({
  items: z.array(checkpoint),
  failed: z.array(z.object({ id: z.string(), message: z.string() })),
});

export const rejection = z.object({ id, reason: text(limits.reason).nullish() });
export const queueQuery = z.object({ project_id: id.optional(), status: checkpointStatus.optional(), ...paging });

export type Checkpoint = z.infer<typeof checkpoint>;
export type CheckpointStatus = z.infer<typeof checkpointStatus>;
export type IngestRequest = z.infer<typeof ingestRequest>;
export type CheckpointEdit = z.infer<typeof checkpointEdit>;
export type QueueQuery = z.infer<typeof queueQuery>;
export type Warning = z.infer<typeof warning>;
export type Approval = z.infer<typeof approval>;
export type BulkDecision = z.infer<typeof bulkDecision>;
export type BulkResult = z.infer<typeof bulkResult>;
