import { z } from 'zod';
import { filled, id, paging, title } from '../../../protocol/api/fields';
import { limits } from '../../../protocol/api/limits';
import { question } from '../../../protocol/recall/answer';

export const provider = z.enum(['local', 'notebooklm']);
export const profileName = z
  .string()
  .regex(/^[a-z\d][\w-]{0,99}$/i, 'may hold only letters, digits, dashes and underscores');

export const notebookChoice = {
  notebookId: id.describe("A project's id for its local notebook, or the id of a linked NotebookLM notebook."),
  provider: provider.optional().describe("With a project's id, `notebooklm` means the notebook that it is linked to."),
};

export const notebookStatus = z.object({
  command: z.string().nullable().describe('Where the program is. Null when it is not installed.'),
  version: z.string().nullable(),
  profiles: z.array(
    z.object({ name: z.string(), active: z.boolean(), authenticated: z.boolean(), account: z.string().nullable() }),
  ),
  problem: z.string().nullable().describe('Why it cannot be used. A stored login may still have expired.'),
  linkedProjects: z.int(),
});

export const notebook = z.object({
  id: z.string(),
  title: z.string(),
  provider,
  projectId: z.string().nullable().describe('Null for a NotebookLM notebook that no project is linked to.'),
});

export const notebookList = z.object({
  items: z.array(notebook),
  next_cursor: z.string().nullable(),
  notice: z.string().optional().describe("Why the account's notebooks are left out."),
});

export const notebookQuery = z.object({ provider: provider.optional(), profile: profileName.optional(), ...paging });

export const newNotebook = z.object({
  title,
  provider: provider.default('local'),
  projectId: id.optional().describe('The project to link a NotebookLM notebook to. Default: a new one.'),
  profile: profileName.optional(),
});

export const notebookLink = z.object({
  projectId: z.string(),
  notebookId: z.string().nullable(),
  title: z.string().nullable(),
  profile: z.string().nullable().describe("Null for the program's default."),
  push: z.boolean().describe('Approved checkpoints are sent to the notebook.'),
  agentsMayChange: z.boolean().describe('Agents may add URLs, research and generate there.'),
});

export const linkEdit = z.object({
  id,
  notebookId: filled(limits.origin).nullish().describe("The notebook's id or its address. Null unlinks."),
  profile: profileName.nullish(),
  push: z.boolean().optional(),
  agentsMayChange: z.boolean().optional(),
});

export const notebookSource = z.object({
  id: z.string(),
  title: z.string(),
  type: z.string(),
  url: z.string().nullable(),
  status: z.string().describe('`ready`, `processing`, `preparing` or `error`.'),
  createdAt: z.string().nullable(),
});

export const sourceQuery = z.object({ id, provider: notebookChoice.provider, ...paging });
export const webAddress = filled(limits.origin).refine(
  (value) => /^https?:\/\//i.test(value) && URL.canParse(value),
  'is not an http or https address',
);

export const newSource = z.object({
  ...notebookChoice,
  title: title.nullish(),
  url: webAddress.optional(),
  content: filled(limits.note).optional(),
  file: z.object({ name: title, data: z.base64().describe("The file's bytes.") }).optional(),
});

export const addedSource = z.object({
  status: z.enum(['added', 'pending_review', 'in_progress']),
  source: notebookSource.nullable(),
  taskId: z.string().optional().describe('The job that is still fetching it.'),
});

export const notebookQuestion = z.object({
  ...notebookChoice,
  question,
  conversationId: id.nullish(),
  sourceIds: z.array(id).max(limits.page).nullish(),
});

const passage = z.object({
  sourceId: z.string(),
  title: z.string(),
  origin: z.string().nullable(),
  excerpt: z.string(),
});

export const notebookCitation = passage.extend({
  n: z.int(),
  recovery: z
    .enum(['extended', 'matched'])
    .nullable()
    .describe("A cut excerpt was `extended` from the source. A missing one was `matched` by the statement's words."),
});

export const notebookAnswer = z.object({
  notebookId: z.string(),
  provider,
  answer: z.string().describe('Markdown. `[n]` points at the citation with that number.'),
  found: z.boolean().describe('False when the answer cites nothing.'),
  citations: z.array(notebookCitation),
  related: z.array(passage).describe("A local notebook's closest passages when `found` is false. Unconfirmed."),
  followUps: z.array(z.string()),
  conversationId: z.string(),
  notice: z.string().optional(),
});

export type NotebookProvider = z.infer<typeof provider>;
export type NotebookChoice = z.infer<z.ZodObject<typeof notebookChoice>>;
export type NotebookStatus = z.infer<typeof notebookStatus>;
export type Notebook = z.infer<typeof notebook>;
export type NotebookList = z.infer<typeof notebookList>;
export type NotebookQuery = z.infer<typeof notebookQuery>;
export type NewNotebook = z.infer<typeof newNotebook>;
export type NotebookLink = z.infer<typeof notebookLink>;
export type LinkEdit = z.infer<typeof linkEdit>;
export type NotebookSource = z.infer<typeof notebookSource>;
export type SourceQuery = z.infer<typeof sourceQuery>;
export type NewSource = z.infer<typeof newSource>;
export type AddedSource = z.infer<typeof addedSource>;
export type NotebookQuestion = z.infer<typeof notebookQuestion>;
export type NotebookCitation = z.infer<typeof notebookCitation>;
export type NotebookAnswer = z.infer<typeof notebookAnswer>;
