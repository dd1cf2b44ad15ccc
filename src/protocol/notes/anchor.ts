import { z } from 'zod';
import { filled, id, lines, text, title } from '../api/fields';
import { limits } from '../api/limits';
import { note } from './note';

export const anchorChange = z.object({
  path: z.string().describe('Where the code is now, or was last.'),
  lines: lines.nullable().describe('Null for a whole file, and for code that is gone.'),
  status: z.enum(['changed', 'gone']),
  old_code: z.string(),
  new_code: z.string(),
});

/** A note whose code has changed, or whose imported file is gone, in the caller's worktree. */
export const staleNote = z.object({ note, changes: z.array(anchorChange) });
export const staleQuery = z.object({ project_id: id });

export const confirmation = z.object({
  id,
  title: title.optional(),
  content: filled(limits.note).optional(),
});

export const fileQuery = z.object({
  project_id: id,
  path: filled(limits.origin),
  text: text(limits.note).optional().describe('What the editor shows, if that is not what is on disk.'),
});

export const anchoredNote = z.object({
  note,
  lines: lines.nullable().describe('In the file as it is now. Null for the whole file.'),
});

export type AnchorChange = z.infer<typeof anchorChange>;
export type StaleNote = z.infer<typeof staleNote>;
export type Confirmation = z.infer<typeof confirmation>;
export type FileQuery = z.infer<typeof fileQuery>;
export type AnchoredNote = z.infer<typeof anchoredNote>;
