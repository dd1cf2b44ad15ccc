import { z } from 'zod';
import { filled, id, title } from '../../../protocol/api/fields';
import { limits } from '../../../protocol/api/limits';
import { importResult } from '../../../protocol/notes/import';
import { researchMode } from '../../shared/protocol/research-mode';
import { webDefaults, webLimits } from './limits';

const address = filled(limits.origin);

export const urlImportRequest = z.object({
  project_id: id,
  urls: z.array(address).min(1).max(webLimits.urlsPerRequest).describe('Pages, documents or YouTube videos.'),
  title: title.optional().describe("Instead of the page's own."),
});

export const urlRefreshRequest = z.object({ project_id: id });

export const webResearchRequest = z.object({
  project_id: id,
  question: filled(limits.reason),
  mode: researchMode.default('fast').describe('Deep reads more pages, and follows the links of the best.'),
  from: address.optional().describe('A documentation site to read instead of searching.'),
  max_pages: z.int().min(1).max(webLimits.pages).optional().describe('The most pages to read.'),
  limit: z.int().min(1).max(webLimits.pages).default(webDefaults.findings).describe('The most pages to list.'),
  import_best: z.int().min(0).max(webLimits.urlsPerRequest).default(0).describe('Import up to this many good matches.'),
});

export const finding = z.object({
  n: z.int(),
  url: z.string(),
  title: z.string(),
  heading: z.string(),
  excerpt: z.string().describe('Verbatim from the page.'),
  score: z.number().describe('From 0 to 1.'),
  good_match: z.boolean(),
  in_memory: z.boolean(),
});

export const webResearch = z.object({
  question: z.string(),
  mode: researchMode,
  source: z.enum(['searxng', 'brave', 'site']),
  search: z.enum(['hybrid', 'keyword']).describe('How the pages were ranked.'),
  pages_read: z.int(),
  findings: z.array(finding).describe('Best first.'),
  skipped: importResult.shape.skipped,
  notices: z.array(z.string()),
  imported: importResult.nullable().describe('Set when `import_best` found something to import.'),
});

export const webStatus = z.object({
  search: z.enum(['searxng', 'brave']).nullable().describe('Without a search service, research needs `from`.'),
  video_search: z.boolean().describe("Whether a key for YouTube's Data API is set."),
});

export type WebStatus = z.infer<typeof webStatus>;
export type UrlImportRequest = z.infer<typeof urlImportRequest>;
export type WebResearchRequest = z.infer<typeof webResearchRequest>;
export type Finding = z.infer<typeof finding>;
export type WebResearch = z.infer<typeof webResearch>;
