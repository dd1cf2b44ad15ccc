import { z } from 'zod';
import { filled, id, paging } from '../../../protocol/api/fields';
import { limits } from '../../../protocol/api/limits';
import { citation } from '../../../protocol/recall/answer';
import { artifactKinds, kindNamed } from './artifact-kinds';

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

export type ArtifactPage = z.infer<typeof artifactPage>;
export type Artifact = z.infer<typeof artifact>;
export type ArtifactDetail = z.infer<typeof artifactDetail>;
export type ArtifactQuery = z.infer<typeof artifactQuery>;
