import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { CallOptions } from '../../client/route-caller';
import type { Draft } from '../../client/team/outbox';
import { isTemporary } from '../../client/team/outbox-sender';
import { sendOrKeep } from '../../client/team/send-or-keep';
import { HoldoverError } from '../../protocol/api/errors';
import { type Relay, relay, withRepositoryPaths } from './relay';
import type { Message } from './stdio-client';

type Proposal = Partial<Draft['request']['payload']> & { cross_project?: boolean; withdraw?: string };

/** An agent that starts while the backend is away gets the tools that it had last time, so it can still save. */
async function listTools(file: string, list: () => Promise<Message>): Promise<Message> {
  let reply: Message;
  try {
    reply = await list();
  } catch (cause) {
    try {
      if (isTemporary(HoldoverError.from(cause))) return { result: JSON.parse(readFileSync(file, 'utf8')) };
    } catch {}
    throw cause;
  }
  try {
    mkdirSync(dirname(file), { recursive: true, mode: 0o700 });
    if (reply.result) writeFileSync(file, JSON.stringify(reply.result));
  } catch {
    // A folder that cannot be written costs the list for next time, and not this one.
  }
  return reply;
}

/** Relays a request. A checkpoint that cannot reach a remote backend is kept. */
export async function relayOrKeep(parts: Relay, message: Message, signal: AbortSignal): Promise<Message> {
  const { client, place, profile, results, agent } = parts;
  const send = ({ headers, signal: deadline = signal }: CallOptions = {}): Promise<Message> =>
    relay(parts, message, AbortSignal.any([signal, deadline]), headers);
  const { outboxSender } = client;
  if (!outboxSender) return send();
  if (message.method === 'tools/list') {
    const file = join(
      outboxSender.outbox.folder,
      `${outboxSender.keyMark}-${profile}${results === 'text' ? '-text' : ''}.tools`,
    );
    return listTools(file, () => outboxSender.inTime((deadline) => send({ signal: deadline })));
  }
  if (message.method !== 'tools/call' || message.params?.name !== 'checkpoint') return send();

  const { root, locator } = await place.worktree();
  const given = (withRepositoryPaths(message.params, root)?.arguments ?? {}) as Proposal;
  const { title, content, category, files = [], supersedes, cross_project, withdraw } = given;
  const isSound =
    typeof title === 'string' &&
    typeof content === 'string' &&
    Array.isArray(files) &&
    [...files, category ?? '', supersedes ?? '', withdraw ?? ''].every((field) => typeof field === 'string');
  if (!isSound) return send();

  const request = {
    agent_id: agent || null,
    cross_project,
    withdraw: withdraw || undefined,
    payload: { title, content, category, files, supersedes },
  };
  const delivery = await sendOrKeep(client, { project: place.chosen.project, locator, root, request }, send);
  if ('sent' in delivery) return delivery.sent;
  const told = [{ type: 'text', text: delivery.kept.reason }];
  return { result: { content: told, ...(results === 'structured' && { structuredContent: delivery.kept }) } };
}
