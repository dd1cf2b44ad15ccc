import type { byId, Page } from '../api/fields';
import { named } from '../api/named';
import { type RouteTable, route } from '../api/route';
import type * as checkpoint from './checkpoint';

export const reviewRoutes = named({
  propose: {
    ...route<typeof checkpoint.ingestOrWithdrawal, checkpoint.Checkpoint>('POST', '/api/webhook/ingest'),
    worktree: 'required',
  },
  listQueue: route<typeof checkpoint.queueQuery, Page<checkpoint.Checkpoint>>('GET', '/api/webhook/queue'),
  readCheckpoint: route<typeof byId, checkpoint.Checkpoint>('GET', '/api/webhook/queue/:id'),
  editCheckpoint: route<typeof checkpoint.checkpointEdit, checkpoint.Checkpoint>('PUT', '/api/webhook/queue/:id'),
  approve: route<typeof checkpoint.approval, checkpoint.Checkpoint>('PUT', '/api/webhook/queue/:id/approve'),
  reject: route<typeof checkpoint.rejection, checkpoint.Checkpoint>('PUT', '/api/webhook/queue/:id/reject'),
  undo: route<typeof byId, checkpoint.Checkpoint>('PUT', '/api/webhook/queue/:id/undo'),
  withdraw: route<typeof checkpoint.withdrawal, checkpoint.Checkpoint>('PUT', '/api/webhook/queue/:id/withdraw'),
  judgeCheckpoint: route<typeof checkpoint.judgingRequest, checkpoint.Judging>('POST', '/api/webhook/queue/:id/judge'),
  takeVerdicts: route<typeof checkpoint.modelReply, checkpoint.Checkpoint>('PUT', '/api/webhook/queue/:id/verdicts'),
  decide: route<typeof checkpoint.bulkDecision, checkpoint.BulkResult>('POST', '/api/webhook/decisions'),
} satisfies RouteTable);
