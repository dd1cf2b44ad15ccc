import { z } from 'zod';
import { category, filled, id, paging, title } from '../api/fields';
import { limits } from '../api/limits';
import { note } from './note';

export const sourceQuery = z.object({ project_id: id, ...paging });

export const source = note.pick({ id: true, title: true, origin: true, category: true, date: true, state: true });

/** The argument of a tool that can be limited to some notes. */
export const sourceChoice = {
  source_ids: z.array(id).max(limits.page).optional().describe('Answer from these notes alone; see list_sources'),
};

export const newSource = z.object({
  project_id: id,
  title,
  content: filled(limits.note).describe('Markdown or plain text'),
  url: z
    .url({ protocol: /^https?$/ })
    .max(limits.origin)
    .optional()
    .describe('Where the text came from. It is cited, not fetched'),
  category: category.optional(),
});

export type Source = z.infer<typeof source>;
export type NewSource = z.infer<typeof newSource>;
