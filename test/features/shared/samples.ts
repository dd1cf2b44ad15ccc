import { artifactRoutes } from '../../../src/features/shared/protocol/routes';
import type { FeatureSamples } from '../../support/feature-samples';

export const samples: FeatureSamples = {
  async shown(client, project_id) {
    const { items } = await client.call(artifactRoutes.listArtifacts, { project_id, limit: 1_000 });
    const withFile = async (item) => [item, await client.download(artifactRoutes.artifactFile, { id: item.id })];
    return { artifacts: await Promise.all(items.map(withFile)) };
  },
};
