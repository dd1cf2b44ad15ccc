import type { byId, Page } from '../api/fields';
import { named } from '../api/named';
import { type RouteTable, route } from '../api/route';
import type * as job from './job';

export const jobRoutes = named({
  listJobs: route<typeof job.jobQuery, Page<job.Job>>('GET', '/api/jobs'),
  readJob: route<typeof byId, job.Job>('GET', '/api/jobs/:id'),
  awaitJob: route<typeof job.jobWait, job.Job>('GET', '/api/jobs/:id/wait'),
  cancelJob: route<typeof byId, job.Job>('PUT', '/api/jobs/:id/cancel'),
  retryJob: route<typeof byId, job.Job>('PUT', '/api/jobs/:id/retry'),
} satisfies RouteTable);
