import { named } from '../../../protocol/api/named';
import { type NoInput, type RouteTable, route } from '../../../protocol/api/route';
import type { Job } from '../../../protocol/jobs/job';
import type { ImportResult } from '../../../protocol/notes/import';
import type * as web from './web';
import type * as youtube from './youtube';

export const webRoutes = named({
  webStatus: route<NoInput, web.WebStatus>('GET', '/api/web/status'),
  importUrls: route<typeof web.urlImportRequest, Job<ImportResult>>('POST', '/api/web/import'),
  refreshUrls: route<typeof web.urlRefreshRequest, Job<ImportResult>>('POST', '/api/web/refresh'),
  researchWeb: route<typeof web.webResearchRequest, Job<web.WebResearch>>('POST', '/api/web/research'),
  searchVideos: route<typeof youtube.videoSearchRequest, youtube.VideoPage>('POST', '/api/youtube/search'),
  readTranscript: route<typeof youtube.transcriptRequest, youtube.Transcript>('POST', '/api/youtube/transcript'),
} satisfies RouteTable);
