import type * as batch from '../../features/batch/protocol/batch';
import type { Job } from '../jobs/job';
import type { ImportResult } from '../notes/import';
import type * as source from '../notes/source';
import type { Page } from './fields';
import { route } from './route';

export const sourceRoutes = {
  listSources: route<typeof source.sourceQuery, Page<source.Source>>('GET', '/api/sources'),
  addSource: route<typeof source.newSource, ImportResult>('POST', '/api/sources'),

  readQuestions: route<typeof batch.questionsFile, batch.QuestionList>('POST', '/api/batch/questions'),
  startBatch: route<typeof batch.batchRequest, Job<batch.BatchResult>>('POST', '/api/batch'),
  listBatchAnswers: route<typeof batch.batchAnswerQuery, Page<batch.BatchAnswer>>('GET', '/api/batch/:id/answers'),
};
