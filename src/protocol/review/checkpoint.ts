import { z } from 'zod';
import { category, filled, id, paging, text, title } from '../api/fields';
import { limits } from '../api/limits';
import { day, standing, standingChange } from '../notes/standing';
import { askRequest, hit } from '../recall/answer';

export const checkpointStatus = z.enum(['pending', 'approved', 'rejected']);

export const warning = z.object({
  code: z.enum(['duplicate', 'conflict', 'in_repository', 'secret', 'cross_project', 'unread_file', 'supersedes']),
  message: z.string(),
  note_id: z.string().optional().describe('The note that it repeats, contradicts or supersedes.'),
  checkpoint_id: z.string().optional().describe('The same, when that is still pending.'),
  path: z.string().optional().describe('The file that says it already.'),
  project_id: z.string().optional().describe('The project that would want it.'),
});

/** The reason of a rejected checkpoint that whoever proposed it took back. */
export const withdrawnReason = 'Withdrawn by its proposer.';

export const verdict = z.object({
  relation: z.enum(['duplicate', 'conflict', 'distinct']),
  reason: z.string(),
  model: z.string(),
});

export const similar = hit.extend({
  verdict: verdict.optional().describe('How a model judged that the checkpoint stands to this note.'),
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
    ...standing.shape,
  }),
  warnings: z.array(warning),
  similar: z
    .array(similar)
    .describe('Up to three closest current notes, best first. Empty when none is close, and once it is decided.'),
  note_id: z.string().nullable(),
  reason: z.string().nullable(),
  session_id: z.string().nullable(),
  cross_project: z.boolean(),
  target_notebook_ids: z.array(z.string()),
  created_at: z.string(),
  decided_at: z.string().nullable(),
  withdrew: z.string().optional().describe('In the reply to a proposal: the earlier one that it took back.'),
});

export const proposal = z.object({
  title,
  content: filled(limits.checkpoint),
  category: category.optional().describe('decision, warning, debugging, convention or lesson'),
  files: z.array(filled(limits.origin)).max(100).optional().describe('Code it is about: path or path:from-to'),
  supersedes: id.optional().describe('Id of the note it replaces'),
  pinned: z.boolean().optional().describe('A rule for every briefing'),
  personal: z.boolean().optional().describe("For all the user's projects"),
  expires: day.optional().describe('Last day it holds'),
  branch: z.boolean().optional().describe('True only of this branch, until merged'),
});

export const ingestRequest = z.object({
  project_id: id,
  agent_id: filled(limits.label).nullish(),
  session_id: id.nullish(),
  action: z.literal('checkpoint').default('checkpoint'),
  cross_project: z.boolean().nullish(),
  target_notebook_ids: z.array(id).max(limits.page).nullish(),
  withdraw: id
    .nullish()
    .describe('A pending checkpoint of your own, to take back. The payload, if there is one, takes its place.'),
  payload: proposal.extend({
    category: category.nullish(),
    files: proposal.shape.files.nullable(),
    supersedes: id.nullish(),
    expires: day.nullish(),
  }),
});

/** With `withdraw` alone, nothing is proposed. So the one tool that writes can also take back. */
export const ingestOrWithdrawal = ingestRequest.partial({ payload: true });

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
  ...standingChange.shape,
  branch: z.literal(false).optional().describe('Let it hold on every branch, whatever it asked for.'),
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
export const withdrawal = z.object({
  id,
  agent_id: ingestRequest.shape.agent_id.describe('As it was given with the checkpoint.'),
});

export const judgingRequest = z.object({ id, model: askRequest.shape.model });

const basis = z.array(filled(limits.label)).max(3).describe('Stands for the texts that the prompt holds.');
export const question = z.object({ prompt: z.object({ system: z.string(), user: z.string() }), basis });

export const judging = z.object({
  checkpoint,
  question: question.optional().describe('With `model: "caller"`, when there is something to judge.'),
});

export const modelReply = z.object({ id, basis, reply: text(limits.checkpoint), model: filled(200) });

export const queueQuery = z.object({ project_id: id.optional(), status: checkpointStatus.optional(), ...paging });

export type Checkpoint = z.infer<typeof checkpoint>;
export type CheckpointStatus = z.infer<typeof checkpointStatus>;
export type IngestRequest = z.infer<typeof ingestRequest>;
export type CheckpointEdit = z.infer<typeof checkpointEdit>;
export type QueueQuery = z.infer<typeof queueQuery>;
export type Warning = z.infer<typeof warning>;
export type Verdict = z.infer<typeof verdict>;
export type Similar = z.infer<typeof similar>;
export type Withdrawal = z.infer<typeof withdrawal>;
export type Question = z.infer<typeof question>;
export type Judging = z.infer<typeof judging>;
export type ModelReply = z.infer<typeof modelReply>;
export type Approval = z.infer<typeof approval>;
export type BulkDecision = z.infer<typeof bulkDecision>;
export type BulkResult = z.infer<typeof bulkResult>;
