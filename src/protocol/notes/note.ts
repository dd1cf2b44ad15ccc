import { z } from 'zod';
import { category, filled, id, lines, paging, time, title } from '../api/fields';
import { limits } from '../api/limits';
import { standingHere } from './standing';

export const noteState = z.enum(['current', 'stale', 'superseded']);
export const noteKind = z.enum(['imported', 'checkpoint', 'direct']);
export const anchor = z.object({ path: z.string(), lines: lines.nullable() });

export const note = z.object({
  id: z.string(),
  project_id: z.string(),
  title: z.string(),
  content: z.string(),
  category: z.string(),
  origin: z.string().nullable(),
  date: z.string(),
  state: noteState,
  superseded_by: z.string().nullable(),
  anchors: z.array(anchor),
  kind: noteKind.describe('How the note came in.'),
  revision: z.int(),
  updated_at: z.string(),
  ...standingHere.shape,
});

export const noteReading = z.object({
  id,
  line: z.int().min(1).optional().describe('Start at this line'),
  offset: z.int().min(0).optional().describe('To read on: from the last part'),
  budget: z.int().min(1).optional().describe('Most characters of `content`. Default: all.'),
});

export const notePart = note.extend({
  part: z
    .object({ lines, line_count: z.int(), next_offset: z.int().nullable().describe('The `offset` to read on from.') })
    .optional()
    .describe('Present when `content` is not the whole note.'),
});

export const revision = note.pick({ revision: true, title: true, content: true, category: true, updated_at: true });

export const newNote = z.object({
  project_id: id,
  title,
  content: filled(limits.note),
  category: category.nullish(),
  origin: filled(limits.origin).nullish(),
  date: time.nullish(),
});

export const noteEdit = z.object({
  id,
  title: title.optional(),
  content: filled(limits.note).optional(),
  category: category.optional(),
  origin: filled(limits.origin).nullish(),
  date: time.optional(),
  revision: z.int().optional().describe('Refuse the edit if the note has moved on from this revision.'),
});

export const noteFilters = z.object({
  file: filled(limits.origin).optional().describe('On this file or folder'),
  category: category.optional(),
  since: time.optional().describe('Dated then or later'),
  before: time.optional().describe('Dated earlier'),
  pinned: z.boolean().optional(),
});

export const noteQuery = noteFilters.extend({
  project_id: id,
  kind: noteKind.optional(),
  preview: z.int().min(0).optional().describe('Cut each `content` to this many characters.'),
  ...paging,
});

export const revisionQuery = z.object({ id, ...paging });

export type Anchor = z.infer<typeof anchor>;
export type Note = z.infer<typeof note>;
export type NotePart = z.infer<typeof notePart>;
export type NoteReading = z.infer<typeof noteReading>;
export type NoteKind = z.infer<typeof noteKind>;
export type NoteState = z.infer<typeof noteState>;
export type Revision = z.infer<typeof revision>;
export type NewNote = z.infer<typeof newNote>;
export type NoteEdit = z.infer<typeof noteEdit>;
export type NoteFilters = z.infer<typeof noteFilters>;
export type NoteQuery = z.infer<typeof noteQuery>;
