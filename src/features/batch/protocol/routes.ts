import type { Page } from '../../../protocol/api/fields';
import { named } from '../../../protocol/api/named';
import { type RouteTable, route } from '../../../protocol/api/route';
import type { Job } from '../../../protocol/jobs/job';
import type * as batch from './batch';

export const batchRoutes = named({
  readQuestions: route<typeof batch.questionsFile, batch.QuestionList>('POST', '/api/batch/questions'),
  startBatch: route<typeof batch.batchRequest, Job<batch.BatchResult>>('POST', '/api/batch'),
  listBatchAnswers: route<typeof batch.batchAnswerQuery, Page<batch.BatchAnswer>>('GET', '/api/batch/:id/answers'),
} satisfies RouteTable);
