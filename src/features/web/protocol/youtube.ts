import { z } from 'zod';
import { filled, id, text } from '../../../protocol/api/fields';
import { limits } from '../../../protocol/api/limits';
import { importResult } from '../../../protocol/notes/import';
import { webDefaults, webLimits } from './limits';

const skill = text(limits.label).nullish().describe('The agent skill that asks. It is given back.');

export const videoSearchRequest = z.object({
  query: filled(limits.title),
  limit: z.int().min(1).max(webLimits.videos).default(webDefaults.videos),
  cursor: filled(limits.title).optional(),
  skill,
});

export const video = z.object({
  videoId: z.string(),
  url: z.string(),
  title: z.string(),
  description: z.string(),
  channelTitle: z.string(),
  publishedAt: z.string(),
});

export const videoPage = z.object({
  items: z.array(video),
  next_cursor: z.string().nullable(),
  skill: z.string().nullable(),
});

export const transcriptRequest = z.object({
  videoId: filled(limits.origin).describe("A video's id or address."),
  notebookId: id.nullish().describe('Also import it into this project, named by its id or its linked notebook.'),
  language: filled(limits.label).optional().describe('Such as `en` or `pt-BR`. By default the spoken one.'),
  offset: z.int().min(0).default(0).describe('Give the text from this character on.'),
  budget: z.int().min(1).optional().describe('Give at most this many characters. All of it is imported.'),
  skill,
});

export const transcript = z.object({
  videoId: z.string(),
  url: z.string(),
  title: z.string(),
  language: z.string(),
  generated: z.boolean().describe('The captions were made by speech recognition.'),
  transcript: z.string().describe('Markdown, with timestamps.'),
  nextOffset: z.int().nullable(),
  imported: importResult.nullable(),
  skill: z.string().nullable(),
});

export type VideoSearchRequest = z.infer<typeof videoSearchRequest>;
export type Video = z.infer<typeof video>;
export type VideoPage = z.infer<typeof videoPage>;
export type TranscriptRequest = z.infer<typeof transcriptRequest>;
export type Transcript = z.infer<typeof transcript>;
