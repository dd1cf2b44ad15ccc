import { z } from 'zod';
import { id, paging } from '../api/fields';
import { defaults, limits } from '../api/limits';
import { answer, budget, question } from './answer';

export const crossRequest = z.object({
  question,
  project_id: id.optional().describe('The project that asks. It takes part even if it is private.'),
  notebook_ids: z
    .array(id)
    .max(limits.page)
    .nullish()
    .describe('Project or notebook ids. Default: every project that is not private.'),
  synthesize: z.boolean().nullish().describe('Accepted as in Engram. There is always a synthesis.'),
  sync_to_notebooks: z.boolean().nullish().describe('Propose the synthesis to each project at once.'),
  budget: budget.default(defaults.budget),
});

export const projectAnswer = answer
  .pick({ answer: true, found: true, confidence: true, citations: true, related: true })
  .extend({
    project_id: z.string(),
    title: z.string(),
  });

/** An answer whose text is the synthesis, with each project's own answer in `results`. */
export const crossAnswer = answer.extend({
  id: z.string(),
  question: z.string(),
  project_id: z.string().nullable(),
  results: z.array(projectAnswer),
  synced: z.boolean(),
  created_at: z.string(),
});

export const crossQuery = z.object(paging);

export type CrossRequest = z.infer<typeof crossRequest>;
export type ProjectAnswer = z.infer<typeof projectAnswer>;
export type CrossAnswer = z.infer<typeof crossAnswer>;
