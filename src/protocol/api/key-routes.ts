import type * as key from '../team/key';
import type { byId, Page } from './fields';
import { type NoInput, route } from './route';

export const keyRoutes = {
  whoAmI: route<NoInput, key.Caller>('GET', '/api/whoami'),
  listKeys: route<typeof key.keyQuery, Page<key.Key>>('GET', '/api/keys'),
  createKey: route<typeof key.newKey, key.IssuedKey>('POST', '/api/keys'),
  revokeKey: route<typeof byId, key.Key>('DELETE', '/api/keys/:id'),
};
