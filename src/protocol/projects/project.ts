import { z } from 'zod';
import { category, filled, id, paging, text, title } from '../api/fields';
import { limits } from '../api/limits';

export const policy = z.object({
  direct_writes: z.boolean().describe('Agents may write and import notes without review.'),
  auto_approve_categories: z.array(category).max(100),
  auto_approve_agents: z.array(category).max(100),
  handovers: z.boolean().optional().describe('False turns hand-overs off, and deletes those that there are.'),
});

export const project = z.object({
  id: z.string(),
  title: z.string(),
  notebook_id: z.string(),
  description: z.string(),
  tags: z.array(z.string()),
  source_count: z.int(),
  session_count: z.int(),
  checkpoint_count: z.int().describe('Approved checkpoints.'),
  pending_count: z.int(),
  alert_count: z.int(),
  freshness: z.enum(['green', 'amber', 'red']),
  key: z.string().nullable().describe('The normalised git remote or the folder that finds this project.'),
  policy,
  private: z.boolean().describe("It never appears in another project's answers."),
  use_count: z.int().describe('Questions and briefings.'),
  last_used_at: z.string().nullable(),
  created_at: z.string(),
});

export const projectLocator = z.object({
  key: filled(limits.origin).describe('`remote:<host>/<path>` or `folder:<path>`.'),
  former_key: filled(limits.origin).optional().describe('The key that the repository had before it got a remote.'),
  title,
  root: filled(limits.origin)
    .optional()
    .describe('A worktree of it that the backend may read, for anchors and imported files.'),
});

export const knownProject = z.object({
  project_id: z.string().nullable().describe('Null if it has no memory.'),
  has_personal_notes: z
    .literal(true)
    .optional()
    .describe('Set if it has no memory, but personal notes of the caller hold in it.'),
});

const details = {
  notebook_id: id.nullish(),
  description: text(limits.reason).optional(),
  tags: z.array(category).max(100).optional(),
  private: z.boolean().optional(),
};

export const newProject = z.object({ title, ...details });
export const projectEdit = z.object({ id, title: title.optional(), policy: policy.partial().optional(), ...details });
export const projectQuery = z.object({
  q: text(limits.title).optional().describe('Words in the title, description or tags.'),
  privacy: z.enum(['any', 'shared']).optional().describe('`shared` leaves private projects out.'),
  ...paging,
});
export const suggestion = z.object({ description: z.string(), tags: z.array(z.string()) });
export const tagUse = z.object({ tag: z.string(), count: z.int().describe('The projects that have it.') });
export const projectReference = z.object({ project: title.describe("A project's id or title.") });

export type Project = z.infer<typeof project>;
export type Policy = z.infer<typeof policy>;
export type ProjectLocator = z.infer<typeof projectLocator>;
export type NewProject = z.infer<typeof newProject>;
export type ProjectEdit = z.infer<typeof projectEdit>;
export type ProjectQuery = z.infer<typeof projectQuery>;
export type Suggestion = z.infer<typeof suggestion>;
export type TagUse = z.infer<typeof tagUse>;
export type KnownProject = z.infer<typeof knownProject>;
