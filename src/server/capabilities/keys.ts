import { z } from 'zod';
import { createKey, listKeys, revokeKey } from '../../memory/access/keys';
import { pageFrom } from '../../memory/values/paging';
import { byId, pageOf } from '../../protocol/api/fields';
import { caller, issuedKey, key, keyQuery, newKey } from '../../protocol/team/key';
import { type Capability, define } from '../calls/capability';

export const keyCapabilities: Capability[] = [
  define('whoAmI', {
    summary: "Show the caller's name, role and projects.",
    role: 'reader',
    input: z.object({}),
    output: caller,
    handle: async (_, call) => call.caller,
  }),
  define('listKeys', {
    summary: 'List the keys, newest first.',
    role: 'admin',
    input: keyQuery,
    output: pageOf(key),
    handle: async (paging, { memory }) => pageFrom(await listKeys(memory.store), paging),
  }),
  define('createKey', {
    summary: 'Create a key with a name, a role and a set of projects.',
    role: 'admin',
    input: newKey,
    output: issuedKey,
    handle: (input, { memory }) => createKey(memory, input),
  }),
  define('revokeKey', {
    summary: 'Revoke a key, by its id or name.',
    role: 'admin',
    input: byId,
    output: key,
    handle: ({ id }, { memory }) => revokeKey(memory, id),
  }),
];
