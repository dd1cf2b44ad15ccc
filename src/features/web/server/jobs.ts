import type { ImportResult } from '../../../protocol/notes/import';
import type { JobKind } from '../../../server/jobs/kind';
import type { CrawlState } from '../memory/crawl';
import { importUrls, type UrlImport, type UrlImportState, webOrigins } from '../memory/importing-urls';
import { researchWeb } from '../memory/researching';
import type { WebResearch, WebResearchRequest } from '../protocol/web';
import { requireSearchService, webFor } from './outside';

const timeoutMs = 30 * 60_000;

export const urlImportJob: JobKind<Omit<UrlImport, 'project_id' | 'role'>, ImportResult, UrlImportState> = {
  name: 'web.import',
  timeoutMs,
  run(input, job) {
    const { memory, settings, project_id, role } = job;
    return importUrls(memory, webFor(settings, memory), { ...input, project_id, role }, job);
  },
};

export const urlRefreshJob: JobKind<object, ImportResult, UrlImportState> = {
  name: 'web.refresh',
  timeoutMs,
  run: async (_, job) => urlImportJob.run({ urls: await webOrigins(job.memory, job.project_id) }, job),
};

/** Its `from` is tidy. `notices` is what there was to say about the request. */
export const webResearchJob: JobKind<WebResearchRequest & { notices: string[] }, WebResearch, CrawlState> = {
  name: 'web.research',
  timeoutMs,
  async run(request, job) {
    const { memory, settings, role } = job;
    const start = request.from ?? requireSearchService(settings);
    const research = await researchWeb({ memory, role, start, web: webFor(settings, memory) }, request, job);
    return { ...research, notices: [...request.notices, ...research.notices] };
  },
};

export const webJobKinds: JobKind[] = [urlImportJob, urlRefreshJob, webResearchJob];
