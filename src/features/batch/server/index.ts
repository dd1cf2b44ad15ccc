import type { ServerFeature } from '../../../server/feature';
import { batchCapabilities } from './capabilities';
import { batchJob } from './job';

export const batch: ServerFeature = { capabilities: batchCapabilities, jobKinds: [batchJob] };
