import type { z } from 'zod';
import type { Download } from '../../../protocol/api/download';
import type { byId, deleted, Page } from '../../../protocol/api/fields';
import { route } from '../../../protocol/api/route';
import type { Job } from '../../../protocol/jobs/job';
import type {
  Artifact,
  ArtifactDetail,
  artifactQuery,
  Draft,
  draftReplies,
  studioRequest,
  studioSubject,
} from './artifact';

export const studioRoutes = {
  makeArtifact: route<typeof studioRequest, Job<Artifact>>('POST', '/api/studio/artifacts'),
  draftArtifact: route<typeof studioSubject, Draft>('POST', '/api/studio/drafts'),
  finishDraft: route<typeof draftReplies, Artifact>('PUT', '/api/studio/drafts/:id'),
  listArtifacts: route<typeof artifactQuery, Page<Artifact>>('GET', '/api/studio/artifacts'),
  readArtifact: route<typeof byId, ArtifactDetail>('GET', '/api/studio/artifacts/:id'),
  artifactFile: route<typeof byId, Download>('GET', '/api/studio/artifacts/:id/file'),
  deleteArtifact: route<typeof byId, z.infer<typeof deleted>>('DELETE', '/api/studio/artifacts/:id'),
};
