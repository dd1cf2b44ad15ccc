import { hash, randomBytes } from 'node:crypto';
import { HoldoverError } from '../../protocol/api/errors';
import { type IssuedKey, type Key, key as keySchema, type NewKey } from '../../protocol/team/key';
import type { Memory } from '../memory';
import type { Entry, Shelf } from '../ports/shelf';
import type { Records } from '../ports/store';
import { projectForWrite } from '../projects/projects';
import { folded } from '../projects/titles';
import { newId } from '../values/ids';

/** An entry's id is the hash of its token. A token is 256 random bits, so a slow hash would add nothing. */
const keysOf = (records: Records): Shelf<Key> => records.shelf('keys', keySchema);
const hashOf = (token: string): string => hash('sha256', token);

async function inForce(records: Records): Promise<Entry<Key>[]> {
  return (await keysOf(records).all()).filter(({ value }) => !value.revoked_at);
}

/** Newest first, revoked ones included. */
export async function listKeys(records: Records): Promise<Key[]> {
  return (await keysOf(records).all()).map(({ value }) => value);
}

export async function keyWithToken(records: Records, token: string): Promise<Key | undefined> {
  return (await keysOf(records).get(hashOf(token)))?.value;
}

/** A restore can bring a second key of the same name, and the name then means neither. */
export async function keyNamed(records: Records, name: string): Promise<Key | undefined> {
  const named = (await inForce(records)).map(({ value }) => value).filter((key) => folded(key.name) === folded(name));
  if (named.length < 2) return named[0];
  const choices = named.map(({ id, role, created_at }) => `${id} (${role}, ${created_at})`).join(', ');
  throw new HoldoverError(
    'conflict',
    `Several keys are named ${name}.`,
    `An admin can revoke one by its id: ${choices}.`,
  );
}

export function createKey(memory: Memory, { name, role, projects }: NewKey): Promise<IssuedKey> {
  if (role === 'admin' && projects)
    throw new HoldoverError('invalid_input', 'An admin can create keys, so it cannot be limited to some projects.');
  const token = `hk_${randomBytes(32).toString('hex')}`;
  return memory.store.transaction(async (tx) => {
    if (await keyNamed(tx, name))
      throw new HoldoverError(
        'conflict',
        `There is a key named ${name} already.`,
        'Revoke it, or choose another name.',
      );
    for (const id of projects ?? []) await projectForWrite(memory, tx, id);
    const key: Key = {
      id: newId('k'),
      name,
      role,
      projects: projects && [...new Set(projects)],
      created_at: memory.now(),
      created_by: memory.actor ?? null,
      revoked_at: null,
    };
    await keysOf(tx).put({ id: hashOf(token), project_id: null, value: key });
    return { ...key, token };
  });
}

/** Revokes the key with this id, or else the one in force with this name. */
export function revokeKey(memory: Memory, reference: string): Promise<Key> {
  return memory.store.transaction(async (tx) => {
    const entries = await keysOf(tx).all();
    const id = entries.some(({ value }) => value.id === reference) ? reference : (await keyNamed(tx, reference))?.id;
    const entry = entries.find(({ value }) => value.id === id);
    if (!entry)
      throw new HoldoverError('not_found', 'No key in force has that name or id.', '`holdover keys` lists them.');
    const value = { ...entry.value, revoked_at: entry.value.revoked_at ?? memory.now() };
    await keysOf(tx).put({ ...entry, value });
    return value;
  });
}
