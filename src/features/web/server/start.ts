import type { Job } from '../../../protocol/jobs/job';
import type { ImportResult } from '../../../protocol/notes/import';
import type { Call } from '../../../server/calls/capability';
import { credentialsLeftOut, requireAddress } from '../../shared/memory/address';
import type { UrlImportRequest, WebResearch, WebResearchRequest } from '../protocol/web';
import { urlImportJob, webResearchJob } from './jobs';
import { requireSearchService } from './outside';

// A job's title and input are stored, so addresses lose their credentials here.

export function startUrlImport(
  { project_id, urls: given, title }: UrlImportRequest,
  call: Call,
): Promise<Job<ImportResult>> {
  const addresses = given.map(requireAddress);
  const urls = [...new Set(addresses.map(({ url }) => url))];
  const warnings = addresses
    .filter(({ hadCredentials }) => hadCredentials)
    .map(({ url }) => ({ origin: url, reason: credentialsLeftOut }));
  const label = `Import ${urls.length === 1 ? urls[0] : `${urls.length} pages`}`;
  return call.jobs.start(urlImportJob, { project_id, title: label, input: { urls, title, warnings } }, call);
}

export function startWebResearch(request: WebResearchRequest, call: Call): Promise<Job<WebResearch>> {
  const from = request.from === undefined ? undefined : requireAddress(request.from);
  if (!from) requireSearchService(call.settings);
  const notices = from?.hadCredentials ? [`${from.url}: ${credentialsLeftOut}`] : [];
  const { project_id, question } = request;
  const input = { ...request, from: from?.url, notices };
  return call.jobs.start(webResearchJob, { project_id, title: `Web research: ${question}`, input }, call);
}
