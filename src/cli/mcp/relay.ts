import { randomUUID } from 'node:crypto';
import { isAbsolute } from 'node:path';
import { fileInRepository } from '../../client/anchor-files';
import type { Client } from '../../client/client';
import { asMeant, type Expected } from '../../protocol/agents/as-meant';
import type { Profile, ResultForm } from '../../protocol/agents/mcp';
import { HoldoverError } from '../../protocol/api/errors';
import type { Message, StdioClient } from './stdio-client';
import type { WorkingFolder } from './working-folder';

export interface Relay {
  client: Client;
  peer: StdioClient;
  place: WorkingFolder;
  profile: Profile;
  results: ResultForm;
  /** The client's name. */
  agent: string;
}

const connection = { connection: randomUUID(), connected_at: new Date().toISOString() };

const needsProject = new Set(['tools/call', 'resources/list', 'resources/read', 'completion/complete']);

const text = { type: 'string' };
/** The `checkpoint` tool's arguments, which are read here too: for their paths, and to keep them while offline. */
const proposal: Expected = {
  type: 'object',
  required: ['title', 'content'],
  properties: {
    title: text,
    content: text,
    category: text,
    supersedes: text,
    files: { type: 'array', items: text },
    cross_project: { type: 'boolean' },
  },
};

/** Agents often name files by their full path, which would mean nothing in another clone. */
export function withRepositoryPaths(params: Message['params'], root: string): Message['params'] {
  if (params?.name !== 'checkpoint') return params;
  const given = asMeant(params.arguments, proposal) as { files?: unknown } | undefined;
  if (!Array.isArray(given?.files)) return { ...params, arguments: given };
  const files = given.files.map((file) =>
    typeof file === 'string' && isAbsolute(file) ? fileInRepository(root, root, file) : file,
  );
  return { ...params, arguments: { ...given, files } };
}

/** Passes a request on to the backend's `/mcp`, with the project that is meant, and its progress back. */
export async function relay(
  { client, peer, place, profile, results, agent }: Relay,
  { id, method = '', params }: Message,
  signal: AbortSignal,
  // With the key, a checkpoint that is sent again after a lost connection is kept once.
  headers: Record<string, string> = { 'idempotency-key': randomUUID() },
): Promise<Message> {
  const worktree = needsProject.has(method) ? await place.worktree() : undefined;
  // Agents ask for this as they start, in any folder, and that must not make a project of it.
  if (worktree && method === 'resources/list' && !(await place.hasMemory(worktree, signal)))
    return { id, result: { resources: [] } };
  // The list of tools depends on whether a project is named, and not on which.
  const project = worktree ? await place.project(worktree, signal) : '.';
  const backend = client.inWorktree(worktree?.root);
  const request = {
    method: 'POST',
    path: `/mcp?${new URLSearchParams({ profile, results, project, agent, ...connection })}`,
    headers,
    body: { jsonrpc: '2.0', id, method, params: worktree ? withRepositoryPaths(params, worktree.root) : params },
    signal,
  } as const;

  const meta = params?._meta as { progressToken?: unknown } | undefined;
  if (meta?.progressToken === undefined) return (await backend.json(request)) as Message;
  for await (const { data } of backend.events(request)) {
    const message: Message = JSON.parse(data || '{}');
    if (message.method) peer.send(message);
    else if (message.id === id) return message;
  }
  throw new HoldoverError('unavailable', 'The backend stopped before it answered.', 'Call again.');
}
