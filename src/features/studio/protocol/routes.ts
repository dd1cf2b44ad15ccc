import { named } from '../../../protocol/api/named';
import { type RouteTable, route } from '../../../protocol/api/route';
import type { Job } from '../../../protocol/jobs/job';
import type { Artifact } from '../../shared/protocol/artifact';
import type { Draft, draftReplies, studioRequest, studioSubject } from './studio';

export const studioRoutes = named({
  makeArtifact: route<typeof studioRequest, Job<Artifact>>('POST', '/api/studio/artifacts'),
  draftArtifact: route<typeof studioSubject, Draft>('POST', '/api/studio/drafts'),
  finishDraft: route<typeof draftReplies, Artifact>('PUT', '/api/studio/drafts/:id'),
} satisfies RouteTable);
