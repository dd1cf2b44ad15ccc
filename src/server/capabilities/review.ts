import { z } from 'zod';
import type { Memory } from '../../memory/memory';
import type { CheckpointRecord } from '../../memory/ports/checkpoint-records';
import { requireProject } from '../../memory/projects/projects';
import { judgeWith, questionAbout, takeReply } from '../../memory/review/judging/verdicts';
import { propose } from '../../memory/review/proposing';
import { requireCheckpoint } from '../../memory/review/queue';
import * as review from '../../memory/review/review';
import { oneWithSimilar, withSimilar } from '../../memory/review/similar/similar';
import { withdraw } from '../../memory/review/withdrawing';
import { HoldoverError } from '../../protocol/api/errors';
import { byId, id, pageOf } from '../../protocol/api/fields';
import {
  approval,
  bulkDecision,
  bulkResult,
  type Checkpoint,
  checkpoint,
  checkpointEdit,
  type IngestRequest,
  ingestOrWithdrawal,
  judging,
  judgingRequest,
  modelReply,
  proposal,
  queueQuery,
  rejection,
  withdrawal,
  withdrawnReason,
} from '../../protocol/review/checkpoint';
import { similarAsText } from '../../protocol/review/similar-text';
import { adviceToProposer } from '../../protocol/review/superseding';
import { asData } from '../calls/agent-text';
import { type Capability, define } from '../calls/capability';
import { askingFor } from '../calls/writers';

const shown = async (memory: Memory, record: Promise<CheckpointRecord>): Promise<Checkpoint> =>
  oneWithSimilar(memory, await record);

/** Warnings quote notes, so they stand inside the fence too. */
function checkpointForAgent(checkpoint: Checkpoint): string {
  const { id, status, reason, warnings, similar } = checkpoint;
  if (reason === withdrawnReason) return `Checkpoint ${id} is withdrawn.`;
  const remarks = [...warnings.map(({ code, message }) => `Warning (${code}): ${message}`), similarAsText(similar)];
  return [
    status === 'pending'
      ? `Checkpoint ${id} is pending. Memory will recall it once a person approves it.`
      : `Checkpoint ${id} is ${status}.`,
    remarks.some(Boolean) && asData(remarks.join('\n').trim()),
    ...adviceToProposer(checkpoint, {
      withdraw: `call checkpoint with only withdraw: "${id}"`,
      supersede: `send it again with supersedes: that note's id, and withdraw: "${id}"`,
      resend: `send it again with withdraw: "${id}" and no supersedes`,
    }),
  ]
    .filter(Boolean)
    .join('\n');
}

export const reviewCapabilities: Capability[] = [
  define('propose', {
    summary: 'Propose a checkpoint for review. Honours an `Idempotency-Key` header.',
    role: 'agent',
    input: ingestOrWithdrawal,
    output: checkpoint,
    async handle({ payload, ...request }, call) {
      const { memory, role } = call;
      if (payload) return propose(memory, { ...request, payload }, call);
      if (!request.withdraw) throw new HoldoverError('invalid_input', 'payload is required.');
      return shown(memory, withdraw(memory, { id: request.withdraw, agent_id: request.agent_id }, role));
    },
    tool: {
      name: 'checkpoint',
      title: 'Save a checkpoint',
      description:
        'Propose a note for future work: a reason, dead end or gotcha that a fresh git clone would not show. One lesson per call, with title and content. A person reviews it before it can be recalled.',
      profile: 'minimal',
      readOnly: false,
      needsProject: true,
      arguments: proposal.partial({ title: true, content: true }).extend({
        cross_project: z.boolean().optional().describe('It matters to other projects too'),
        withdraw: id
          .optional()
          .describe('Id of your pending checkpoint to take back, if a similar note says it already'),
      }),
      toInput({ cross_project, withdraw, ...given }, { project_id, agent_id }) {
        const proposes = !withdraw || given.title !== undefined || given.content !== undefined;
        // The route says which of the two is missing.
        const payload = proposes ? (given as IngestRequest['payload']) : undefined;
        return { project_id, agent_id, cross_project, withdraw, payload };
      },
      toText: checkpointForAgent,
    },
  }),
  define('listQueue', {
    summary: 'List checkpoints: pending ones oldest first, otherwise newest first.',
    role: 'agent',
    input: queueQuery,
    output: pageOf(checkpoint),
    async handle(query, { memory }) {
      if (query.project_id) await requireProject(memory.store, query.project_id);
      const page = await memory.store.checkpoints.list(query);
      return { ...page, items: await withSimilar(memory, page.items) };
    },
  }),
  define('readCheckpoint', {
    summary: 'Read a checkpoint.',
    role: 'agent',
    input: byId,
    output: checkpoint,
    handle: ({ id }, { memory }) => shown(memory, requireCheckpoint(memory.store, id)),
  }),
  define('editCheckpoint', {
    summary: 'Edit a pending checkpoint.',
    role: 'reviewer',
    input: checkpointEdit,
    output: checkpoint,
    handle: (edit, { memory, redacted }) => shown(memory, review.editCheckpoint(memory, edit, redacted)),
  }),
  define('approve', {
    summary: 'Approve a checkpoint, with any last edits. It may replace a note, or be merged into one.',
    role: 'reviewer',
    input: approval,
    output: checkpoint,
    handle: (edit, { memory }) => shown(memory, review.approve(memory, edit)),
  }),
  define('reject', {
    summary: 'Reject a checkpoint.',
    role: 'reviewer',
    input: rejection,
    output: checkpoint,
    handle: ({ id, reason }, { memory }) => shown(memory, review.reject(memory, id, reason ?? null)),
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
    handle: ({ id }, { memory }) => shown(memory, review.undo(memory, id)),
  }),
  define('withdraw', {
    summary: 'Take back a pending checkpoint of your own. It then counts as rejected.',
    role: 'agent',
    input: withdrawal,
    output: checkpoint,
    handle: (input, { memory, role }) => shown(memory, withdraw(memory, input, role)),
  }),
  define('judgeCheckpoint', {
    summary: 'Have a model judge how a pending checkpoint stands to its similar notes, or get the prompt for your own.',
    role: 'reviewer',
    input: judgingRequest,
    output: judging,
    async handle(request, call) {
      const { memory, signal } = call;
      const { writer } = askingFor(request, call);
      if (typeof writer === 'object') await judgeWith(memory, writer, request.id, signal);
      const question = writer === 'caller' ? await questionAbout(memory, request.id) : undefined;
      return { checkpoint: await shown(memory, requireCheckpoint(memory.store, request.id)), question };
    },
  }),
  define('takeVerdicts', {
    summary: "Keep what the caller's own model said of a checkpoint, unless it or the note has changed since.",
    role: 'reviewer',
    input: modelReply,
    output: checkpoint,
    async handle(reply, { memory }) {
      await takeReply(memory, reply);
      return shown(memory, requireCheckpoint(memory.store, reply.id));
    },
  }),
];
