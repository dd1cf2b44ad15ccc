import { z } from 'zod';
import { id, paging } from '../api/fields';

export const alert = z.object({
  id: z.string(),
  project_id: z.string(),
  kind: z.enum(['stale_anchor', 'stale_source', 'outdated_checkpoint', 'missing_bootstrap', 'pinned_overflow']),
  note_id: z.string().nullable(),
  message: z.string(),
  dismissed: z.boolean(),
  created_at: z.string(),
});

export const alertQuery = z.object({
  project_id: id.optional(),
  status: z.enum(['open', 'dismissed']).default('open'),
  ...paging,
});
export const scanRequest = z.object({ project_id: id.optional().describe('Every project, if left out.') });

const citedNote = z.object({ note_id: z.string(), title: z.string(), origin: z.string().nullable(), count: z.int() });

export const insights = z.object({
  days: z
    .array(z.object({ day: z.string(), briefings: z.int(), questions: z.int(), checkpoints: z.int() }))
    .describe('The last 30 days in UTC, oldest first.'),
  most_cited: z.array(citedNote),
  never_cited: z.array(citedNote).describe('The oldest few.'),
  never_cited_count: z.int(),
  unanswered: z
    .array(z.object({ question: z.string(), count: z.int(), asked_at: z.string() }))
    .describe('Questions whose latest answer was not sure, newest first.'),
});

export type Alert = z.infer<typeof alert>;
export type AlertQuery = z.infer<typeof alertQuery>;
export type Insights = z.infer<typeof insights>;
