import type { byId, Page } from '../api/fields';
import { named } from '../api/named';
import { type NoInput, type RouteTable, route } from '../api/route';
import type * as key from './key';

export const keyRoutes = named({
  whoAmI: route<NoInput, key.Caller>('GET', '/api/whoami'),
  listKeys: route<typeof key.keyQuery, Page<key.Key>>('GET', '/api/keys'),
  createKey: route<typeof key.newKey, key.IssuedKey>('POST', '/api/keys'),
  revokeKey: route<typeof byId, key.Key>('DELETE', '/api/keys/:id'),
} satisfies RouteTable);
