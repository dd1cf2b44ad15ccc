import { randomUUID } from 'node:crypto';
import { HoldoverError } from '../../protocol/api/errors';
import type { Checkpoint } from '../../protocol/review/checkpoint';
import type { Client } from '../client';
import type { CallOptions } from '../route-caller';
import type { Draft, KeptCheckpoint } from './outbox';
import { isTemporary, proposeDraft } from './outbox-sender';
import type * as SharedFiles from './shared-files';

export type Delivery<Reply> = { sent: Reply } | { kept: Checkpoint & { reason: string } };

/** In the shape that the backend would have given, for callers that promise that shape. */
function asCheckpoint({ id, request, created_at }: KeptCheckpoint, reason: string): Checkpoint & { reason: string } {
  const { title, content, category, files, supersedes, pinned, personal, expires } = request.payload;
  return {
    id,
    project_id: '',
    agent_id: request.agent_id ?? null,
    status: 'pending',
    payload: {
      title,
      content,
      category: category ?? 'lesson',
      files: files ?? [],
      supersedes: supersedes ?? null,
      origin: null,
      date: null,
      pinned,
      personal,
      expires: expires ?? undefined,
    },
    warnings: [],
    similar: [],
    note_id: null,
    reason,
    session_id: null,
    cross_project: request.cross_project ?? false,
    target_notebook_ids: [],
    created_at,
    decided_at: null,
  };
}

/** Sends a checkpoint with these options. If a remote backend cannot be reached, it goes to the outbox instead. */
export async function sendOrKeep<Reply>(
  { outboxSender }: Client,
  draft: Draft,
  send: (options: CallOptions) => Promise<Reply>,
): Promise<Delivery<Reply>> {
  const id = `o_${randomUUID()}`;
  const headers = { 'idempotency-key': id };
  try {
    return {
      sent: await (outboxSender ? outboxSender.inTime((signal) => send({ headers, signal })) : send({ headers })),
    };
  } catch (cause) {
    const error = HoldoverError.from(cause);
    if (!outboxSender || !isTemporary(error)) throw cause;
    const { freezeFiles } = require('./shared-files') as typeof SharedFiles;
    const frozen = draft.root ? await freezeFiles(draft.root, draft.request.payload) : undefined;
    const kept = {
      ...draft,
      id,
      frozen,
      url: outboxSender.outbox.url,
      key: outboxSender.keyMark,
      created_at: new Date().toISOString(),
    };
    outboxSender.keep(kept);
    const reason = `The checkpoint is kept on this machine, and goes to review once the backend answers. ${error.message}`;
    return { kept: asCheckpoint(kept, reason) };
  }
}

export function proposeOrKeep(client: Client, draft: Draft): Promise<Delivery<Checkpoint>> {
  return sendOrKeep(client, draft, (options) => proposeDraft(client, draft, options));
}
