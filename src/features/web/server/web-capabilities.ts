import { z } from 'zod';
import { type Job, jobOf } from '../../../protocol/jobs/job';
import { progressAsText } from '../../../protocol/jobs/job-state';
import { type ImportResult, importResult } from '../../../protocol/notes/import';
import { importAsText } from '../../../protocol/notes/import-result';
import { asData } from '../../../server/calls/agent-text';
import { type Capability, define } from '../../../server/calls/capability';
import { webRoutes } from '../protocol/routes';
import { webSettings } from '../protocol/settings';
import { webResearchAsText } from '../protocol/text';
import {
  urlImportRequest,
  urlRefreshRequest,
  type WebResearch,
  webResearch,
  webResearchRequest,
  webStatus,
} from '../protocol/web';
import { urlRefreshJob } from './jobs';
import { searchServiceIn } from './outside';
import { startUrlImport, startWebResearch } from './start';

const reachesOut = {
  profile: 'full',
  needsProject: true,
  openWorld: true,
  waitsForJob: true,
  readOnly: false,
} as const;

function importJobAsText(job: Job<ImportResult>): string {
  return job.result ? asData(importAsText(job.result)) : progressAsText(job);
}

function researchJobAsText(job: Job<WebResearch>): string {
  if (!job.result) return progressAsText(job);
  const { findings, imported } = job.result;
  const next = findings.length && !imported ? '\nPass the pages worth keeping to import_urls.' : '';
  return asData(webResearchAsText(job.result), 'the web') + next;
}

export const webCapabilities: Capability[] = [
  define(webRoutes.webStatus, {
    summary: 'Tell which search services are set.',
    role: 'agent',
    input: z.object({}),
    output: webStatus,
    handle: async (_, { settings }) => ({
      search: searchServiceIn(settings)?.name ?? null,
      video_search: settings.get(webSettings.youtube_api_key) !== undefined,
    }),
  }),
  define(webRoutes.importUrls, {
    summary: "Import web pages, documents and YouTube transcripts by their addresses. An agent's wait for review.",
    role: 'agent',
    input: urlImportRequest,
    output: jobOf(importResult),
    handle: startUrlImport,
    tool: {
      ...reachesOut,
      name: 'import_urls',
      title: 'Import web pages',
      description:
        'Bring web pages, PDFs or YouTube transcripts into memory without reading them yourself. They wait for review.',
      arguments: urlImportRequest.pick({ urls: true }),
      toInput: (given, { project_id }) => ({ ...given, project_id }),
      toText: importJobAsText,
    },
  }),
  define(webRoutes.refreshUrls, {
    summary: "Fetch a project's web sources again, and revise those that changed. One that is gone keeps its note.",
    role: 'agent',
    input: urlRefreshRequest,
    output: jobOf(importResult),
    handle: ({ project_id }, call) =>
      call.jobs.start(urlRefreshJob, { project_id, title: 'Refresh web sources', input: {} }, call),
    tool: {
      ...reachesOut,
      name: 'refresh_urls',
      title: 'Refresh web sources',
      description: 'Check the web pages in memory for changes. A changed page waits for review.',
      arguments: z.object({}),
      toInput: (_, { project_id }) => ({ project_id }),
      toText: importJobAsText,
    },
  }),
  define(webRoutes.researchWeb, {
    summary: 'Search the web, or read a documentation site, and rank the pages against a question.',
    role: 'agent',
    input: webResearchRequest,
    output: jobOf(webResearch),
    handle: startWebResearch,
    tool: {
      ...reachesOut,
      name: 'research_web',
      title: 'Research on the web',
      description:
        'When memory has a gap: search the web, or read the documentation site `from`, and get the best pages with an excerpt each. The question goes to the search service. What is imported waits for review.',
      arguments: webResearchRequest
        .pick({ question: true, from: true, import_best: true })
        .extend({ deep: z.boolean().optional().describe('Read more pages. It takes longer.') }),
      toInput: ({ deep, ...given }, { project_id }) =>
        ({ ...given, project_id, mode: deep ? 'deep' : 'fast' }) as const,
      toText: researchJobAsText,
    },
  }),
];
