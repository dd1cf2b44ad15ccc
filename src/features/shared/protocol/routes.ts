import type { Download } from '../../../protocol/api/download';
import type { byId, Deleted, Page } from '../../../protocol/api/fields';
import { named } from '../../../protocol/api/named';
import { type RouteTable, route } from '../../../protocol/api/route';
import type { Artifact, ArtifactDetail, artifactQuery } from './artifact';

export const artifactRoutes = named({
  listArtifacts: route<typeof artifactQuery, Page<Artifact>>('GET', '/api/studio/artifacts'),
  readArtifact: route<typeof byId, ArtifactDetail>('GET', '/api/studio/artifacts/:id'),
  artifactFile: route<typeof byId, Download>('GET', '/api/studio/artifacts/:id/file'),
  deleteArtifact: route<typeof byId, Deleted>('DELETE', '/api/studio/artifacts/:id'),
} satisfies RouteTable);
