import { z } from 'zod';
import { requireProject } from '../../memory/projects/projects';
import { propose } from '../../memory/review/proposing';
import * as review from '../../memory/review/review';
import { byId, pageOf } from '../../protocol/api/fields';
import {
  approval,
  bulkDecision,
  bulkResult,
  checkpoint,
  checkpointEdit,
  ingestRequest,
  proposal,
  queueQuery,
  rejection,
} from '../../protocol/review/checkpoint';
import { type Capability, define } from '../calls/capability';

export const reviewCapabilities: Capability[] = [
  define('propose', {
    summary: 'Propose a checkpoint for review. Honours an `Idempotency-Key` header.',
    role: 'agent',
    input: ingestRequest,
    output: checkpoint,
    handle: (request, call) => propose(call.memory, request, call),
    tool: {
      name: 'checkpoint',
      title: 'Save a checkpoint',
      description:
        'Propose a note for future work: a reason, dead end or gotcha that a fresh git clone would not show. One lesson per call. A person reviews it before it can be recalled.',
      profile: 'minimal',
      readOnly: false,
      needsProject: true,
      arguments: proposal.extend({
        cross_project: z.boolean().optional().describe('It matters to other projects too'),
      }),
      toInput: ({ cross_project, ...payload }, context) => ({ ...context, cross_project, payload }),
      toText: ({ id, status, warnings }) =>
        [
          status === 'pending'
            ? `Checkpoint ${id} is pending. Memory will recall it once a person approves it.`
            : `Checkpoint ${id} is ${status}.`,
          ...warnings.map(({ code, message }) => `Warning (${code}): ${message}`),
        ].join('\n'),
    },
  }),
  define('listQueue', {
    summary: 'List checkpoints: pending ones oldest first, otherwise newest first.',
    role: 'agent',
    input: queueQuery,
    output: pageOf(checkpoint),
    async handle(query, { memory }) {
      if (query.project_id) await requireProject(memory.store, query.project_id);
      return memory.store.checkpoints.list(query);
    },
  }),
  define('readCheckpoint', {
    summary: 'Read a checkpoint.',
    role: 'agent',
    input: byId,
    output: checkpoint,
    handle: ({ id }, { memory }) => review.requireCheckpoint(memory.store, id),
  }),
  define('editCheckpoint', {
    summary: 'Edit a pending checkpoint.',
    role: 'reviewer',
    input: checkpointEdit,
    output: checkpoint,
    handle: (edit, { memory, redacted }) => review.editCheckpoint(memory, edit, redacted),
  }),
  define('approve', {
    summary: 'Approve a checkpoint, with any last edits. It may replace a note, or be merged into one.',
    role: 'reviewer',
    input: approval,
    output: checkpoint,
    handle: (edit, { memory }) => review.approve(memory, edit),
  }),
  define('reject', {
    summary: 'Reject a checkpoint.',
    role: 'reviewer',
    input: rejection,
    output: checkpoint,
    handle: ({ id, reason }, { memory }) => review.reject(memory, id, reason ?? null),
  }),
  define('decide', {
    summary: 'Approve or reject many checkpoints.',
    role: 'reviewer',
    input: bulkDecision,
    output: bulkResult,
    handle: (input, { memory }) => review.decide(memory, input),
  }),
  define('undo', {
    summary: 'Return an approved or rejected checkpoint to the queue.',
    role: 'reviewer',
    input: byId,
    output: checkpoint,
    handle: ({ id }, { memory }) => review.undo(memory, id),
  }),
];
