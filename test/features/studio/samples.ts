import { artifactRoutes } from '../../../src/features/shared/protocol/routes';
import { studioRoutes } from '../../../src/features/studio/protocol/routes';
import type { FeatureSamples } from '../../support/feature-samples';

export const samples: FeatureSamples = {
  fields: { kind: 'report' },
  async store(client, project_id) {
    const { id } = await client.call(studioRoutes.makeArtifact, { project_id, kind: 'report' });
    const { result } = await client.call('awaitJob', { id, timeout_seconds: 30 });
    return result ? [id, result.id] : [id];
  },
  revealingRoutes: ['readJob', artifactRoutes.artifactFile],
};
