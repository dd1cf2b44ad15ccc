import { probeText } from '../../../server/calls/provider-probes';
import type { ServerFeature } from '../../../server/feature';
import type { Offers } from '../../shared/server/offers';
import { webDefaults } from '../protocol/limits';
import { webSettings } from '../protocol/settings';
import { webJobKinds, webResearchJob } from './jobs';
import { searchServiceIn } from './outside';
import { startUrlImport, startWebResearch } from './start';
import { webCapabilities } from './web-capabilities';
import { youtubeCapabilities } from './youtube-capabilities';

export const web: ServerFeature = {
  capabilities: [...webCapabilities, ...youtubeCapabilities],
  jobKinds: webJobKinds,
  settings: webSettings,
  probes: {
    async web_search(_, { settings, signal }) {
      const service = searchServiceIn(settings);
      await service?.search(probeText, 1, signal);
      return service?.name;
    },
  },
  offers: {
    web: {
      researchJobKind: webResearchJob.name,
      startImport: (call, pages) => startUrlImport(pages, call),
      startResearch(call, { importAll, ...question }) {
        const limit = webDefaults.findings;
        return startWebResearch({ ...question, limit, import_best: importAll ? limit : 0 }, call);
      },
    },
  } satisfies Offers,
};
