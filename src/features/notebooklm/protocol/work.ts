import { z } from 'zod';
import { filled, id, paging, text } from '../../../protocol/api/fields';
import { limits } from '../../../protocol/api/limits';
import { type Job, job } from '../../../protocol/jobs/job';
import { spelledKind } from '../../shared/protocol/artifact';
import { researchMode } from '../../shared/protocol/research-mode';
import { notebookFileFormats } from './kinds';
import { notebookChoice, provider, webAddress } from './notebooklm';

/** A job, with its id under the name that the other routes take it by. */
export type Task<Result = Record<string, unknown>> = Job<Result> & { taskId: string };

export const asTask = <Result>(started: Job<Result>): Task<Result> => ({ ...started, taskId: started.id });

export function taskOf<Result>(result: z.ZodType<Result>): z.ZodType<Task<Result>> {
  const task = job.extend({ result: result.nullable(), taskId: z.string() });
  return z.preprocess((given) => asTask(given as Job), task) as z.ZodType<Task<Result>>;
}

const timeoutSeconds = z.number().min(0).max(240).default(120).describe('After this it answers `in_progress`.');
const status = z.enum(['in_progress', 'completed', 'failed']);
const failure = z.string().nullable().describe('Why it failed.');

export const pushResult = z.object({ added: z.int(), removed: z.int(), unchanged: z.int() });

export const notebookResearch = z.object({
  ...notebookChoice,
  query: filled(limits.reason),
  source: z.enum(['web', 'drive']).default('web'),
  mode: researchMode.default('fast'),
  importAll: z.boolean().default(false).describe('Add what is found to the notebook.'),
  url: webAddress.optional().describe('For a local notebook: a documentation site to read instead of searching.'),
});

export const researchStatusQuery = z.object({
  ...notebookChoice,
  taskId: id.optional().describe("Default: the notebook's latest research."),
});

export const researchWait = researchStatusQuery.extend({ importAll: notebookResearch.shape.importAll, timeoutSeconds });

export const researchState = z.object({
  taskId: z.string().nullable(),
  status: z.enum([...status.options, 'no_research']),
  query: z.string(),
  sources: z.array(z.object({ url: z.string(), title: z.string() })),
  report: z.string().nullable().describe("What NotebookLM's deep research wrote."),
  imported: z.int().describe('Sources added to the notebook.'),
  pending: z.int().describe('Sources that wait for review.'),
  error: failure,
});

const fileFormat = z
  .enum(notebookFileFormats)
  .optional()
  .describe('Slides: pdf, pptx. Quiz and flashcards: md, json, html.');

export const generation = z.object({
  ...notebookChoice,
  type: spelledKind,
  instructions: text(limits.reason).nullish().describe('For a local notebook, the topic.'),
  sourceIds: z.array(id).max(limits.page).nullish(),
  language: z
    .string()
    .regex(/^[a-z]{2,3}([_-][a-z\d]{2,8})?$/i, 'is not a language code, such as de or zh_Hans')
    .optional(),
  options: z.record(z.string(), filled(limits.label)).default({}).describe('Such as `{ "length": "short" }`.'),
  fileFormat,
  revise: z
    .object({ artifactId: id, slide: z.int().min(1).max(limits.page) })
    .optional()
    .describe('Change one slide of a NotebookLM deck, as `instructions` say.'),
});

export const notebookArtifact = z.object({
  id: z.string(),
  provider,
  type: z.string(),
  title: z.string(),
  status,
  createdAt: z.string().nullable(),
  file: z
    .object({ id: z.string(), name: z.string(), size: z.int(), url: z.string() })
    .nullable()
    .describe('Set once Holdover has the file.'),
  error: failure,
});

export const artifactListQuery = z.object({ ...notebookChoice, ...paging });

export const artifactReference = z.object({
  id: id.describe("An artifact's id, or the `taskId` of its generation."),
  notebookId: id.optional().describe('Needed for an id that NotebookLM gave.'),
  provider: notebookChoice.provider,
});

export const artifactWait = artifactReference.extend({ timeoutSeconds });
export const artifactFileQuery = z.object({ artifactId: id.describe('The `id` of a `file`.') });
export const artifactDownload = artifactWait.omit({ id: true }).extend({ artifactId: id, fileFormat });

export type PushResult = z.infer<typeof pushResult>;
export type NotebookResearch = z.infer<typeof notebookResearch>;
export type ResearchStatusQuery = z.infer<typeof researchStatusQuery>;
export type ResearchWait = z.infer<typeof researchWait>;
export type ResearchState = z.infer<typeof researchState>;
export type Generation = z.infer<typeof generation>;
export type NotebookArtifact = z.infer<typeof notebookArtifact>;
export type ArtifactListQuery = z.infer<typeof artifactListQuery>;
export type ArtifactReference = z.infer<typeof artifactReference>;
export type ArtifactWait = z.infer<typeof artifactWait>;
export type ArtifactDownload = z.infer<typeof artifactDownload>;
