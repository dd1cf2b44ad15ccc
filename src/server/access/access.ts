import { hash, timingSafeEqual } from 'node:crypto';
import type { IncomingHttpHeaders } from 'node:http';
import { keyNamed, keyWithToken } from '../../memory/access/keys';
import {
  forReading,
  withinProjects,
  withoutFolders,
  withoutOthersPersonalNotes,
} from '../../memory/access/store-views';
import type { Memory } from '../../memory/memory';
import { personalProjectId } from '../../memory/notes/personal-project';
import { HoldoverError } from '../../protocol/api/errors';
import type { Caller } from '../../protocol/team/key';

export interface Tokens {
  token: string;
  agent_token: string;
}

/** Who made a request. */
export interface Identity {
  caller: Caller;
  /** Absent for a token from `server.json`. */
  keyId?: string;
}

/** Whoever has the backend's machine. */
export const operator: Caller = { name: null, role: 'admin', projects: null };

const isSame = (a: string, b: string): boolean =>
  timingSafeEqual(hash('sha256', a, 'buffer'), hash('sha256', b, 'buffer'));

/** Asks the database each time, so that a key which any instance has revoked is refused at once. */
export async function identify(headers: IncomingHttpHeaders, tokens: Tokens, { store }: Memory): Promise<Identity> {
  const given = /^Bearer +(.+)$/i.exec(headers.authorization ?? '')?.[1] ?? headers['x-api-key'];
  if (typeof given === 'string') {
    if (isSame(given, tokens.token)) return { caller: operator };
    if (isSame(given, tokens.agent_token)) return { caller: { name: null, role: 'agent', projects: null } };
    const key = await keyWithToken(store, given);
    if (key?.revoked_at) throw new HoldoverError('unauthorized', 'The key was revoked.', 'Ask an admin for another.');
    if (key) return { caller: key, keyId: key.id };
  }
  const hint = 'Send a key, or a token from server.json, as `Authorization: Bearer` or `X-API-Key`.';
  throw new HoldoverError('unauthorized', given ? 'The token is not valid.' : 'A token is required.', hint);
}

/** Memory as this caller may see it. Every request and every job gets its store here, so no route has to check. */
export function memoryFor(memory: Memory, { name, role, projects }: Caller, isTeam: boolean): Memory {
  let { store } = memory;
  if (isTeam) store = withoutFolders(store);
  const personalId = personalProjectId(name ?? undefined);
  if (projects) store = withinProjects(store, projects, personalId);
  else if (name !== null) store = withoutOthersPersonalNotes(store, personalId);
  if (role === 'reader') store = forReading(store);
  return { ...memory, store, actor: name ?? undefined, openWorktree: isTeam ? () => undefined : memory.openWorktree };
}

/** A job sees what the key that started it sees now. */
export async function memoryForJob(memory: Memory, actor: string | null, isTeam: boolean): Promise<Memory> {
  const caller: Caller | undefined = actor === null ? operator : await keyNamed(memory.store, actor);
  if (caller) return memoryFor(memory, caller, isTeam);
  throw new HoldoverError('forbidden', `The key ${actor}, which started this job, was revoked.`);
}
