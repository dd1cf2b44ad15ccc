import type { ServerFeature } from '../../../server/feature';
import type { Offers } from '../../shared/server/offers';
import { startLocalArtifact, studioJob } from './job';
import { studioCapabilities } from './studio-capabilities';

export const studio: ServerFeature = {
  capabilities: studioCapabilities,
  jobKinds: [studioJob],
  offers: { studio: { jobKind: studioJob.name, startArtifact: startLocalArtifact } } satisfies Offers,
};
