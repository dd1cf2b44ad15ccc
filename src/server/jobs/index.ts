import { batchJob } from '../../features/batch/server/job';
import { notebookJobKinds } from '../../features/notebooklm/server/jobs';
import { studioJob } from '../../features/studio/server/job';
import { webJobKinds } from '../../features/web/server/jobs';
import type { JobKind } from './kind';

export const jobKinds: JobKind[] = [batchJob, studioJob, ...webJobKinds, ...notebookJobKinds];
