import { z } from 'zod';
import { filled, id, paging, text } from '../../../protocol/api/fields';
import { limits } from '../../../protocol/api/limits';
import { modelEndpoint } from '../../../protocol/models/model';
import { citation } from '../../../protocol/recall/answer';
import { artifactKinds, kindNamed, modelWork } from './artifact-kinds';

export const artifactKind = z.enum(artifactKinds);

/** A kind in any of its usual spellings. */
export const spelledKind = filled(limits.label)
  .describe(`One of ${artifactKinds.join(', ')}.`)
  .transform((name): string => kindNamed(name) ?? name)
  .pipe(z.enum(artifactKinds, { error: `must be one of ${artifactKinds.join(', ')}` }));

export const artifact = z.object({
  id: z.string(),
  project_id: z.string(),
  kind: artifactKind,
  title: z.string(),
  provider: z.enum(['holdover', 'notebooklm']),
  model: z.string().nullable().describe('The model that worded it. Null when it quotes the notes.'),
  file_name: z.string().describe('Safe to use on any file system.'),
  media_type: z.string(),
  size: z.int().describe('Of the file, in bytes.'),
  citation_count: z.int(),
  notice: z.string().nullable().describe('Something to tell the user, such as that a model failed.'),
  created_at: z.string(),
});

export const artifactPage = z.object({
  front: z.string().describe('Markdown: a slide, or a question.'),
  back: z.string().describe("Markdown: the speaker's notes, or the answer."),
  options: z.array(z.string()).optional().describe('Markdown: the answers to choose from, in a quiz.'),
  correct: z.int().optional().describe('The index of the right option.'),
});

export const artifactDetail = artifact.extend({
  text: z
    .string()
    .nullable()
    .describe('What it says, as Markdown. `[n]` points at the citation with that number. Null for media.'),
  pages: z.array(artifactPage).describe('The same by slide, card or question, for the kinds that have them.'),
  citations: z.array(citation),
});

export const artifactQuery = z.object({ project_id: id, ...paging });

export const studioSubject = z.object({
  project_id: id,
  kind: spelledKind,
  topic: text(limits.title).nullish().describe('Keep to the notes on this. Without one, the whole project.'),
  source_ids: z.array(id).max(limits.page).nullish().describe('Use these notes alone.'),
});

export const studioRequest = studioSubject.extend({
  model: z
    .union([z.literal('none'), modelEndpoint])
    .optional()
    .describe(
      "Who words it. `none` quotes; an endpoint needs a reviewer. Default: the backend's model, if it has one.",
    ),
});

export const draft = z.object({
  id: z.string(),
  prompts: z.array(z.object({ system: z.string(), user: z.string() })).describe('Give each to your model, in turn.'),
});

export const draftReplies = z.object({
  id,
  model: filled(200).describe('Its name.'),
  replies: z.array(text(modelWork.replyLength)).max(modelWork.prompts).describe('In the order of the prompts.'),
  failure: text(limits.reason).optional().describe('Why there are fewer replies than prompts.'),
});

export type ArtifactPage = z.infer<typeof artifactPage>;
export type Draft = z.infer<typeof draft>;
export type DraftReplies = z.infer<typeof draftReplies>;
export type Artifact = z.infer<typeof artifact>;
export type ArtifactDetail = z.infer<typeof artifactDetail>;
export type ArtifactQuery = z.infer<typeof artifactQuery>;
export type StudioSubject = z.infer<typeof studioSubject>;
export type StudioRequest = z.infer<typeof studioRequest>;
