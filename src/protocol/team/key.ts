import { z } from 'zod';
import { id, paging } from '../api/fields';
import { limits } from '../api/limits';
import { keyRoles } from './roles';

const keyName = z
  .string()
  .max(limits.label)
  .regex(
    /^[\p{L}\p{N}][\p{L}\p{M}\p{N}._@+-]*$/u,
    'may hold letters, digits and . _ @ + -, and starts with a letter or digit',
  );

export const caller = z.object({
  name: z.string().nullable().describe('Null for a token from server.json.'),
  role: z.enum(keyRoles),
  projects: z.array(z.string()).nullable().describe('Project ids. Null for every project, later ones included.'),
});

export const key = caller.extend({
  id: z.string(),
  name: z.string(),
  created_at: z.string(),
  created_by: z.string().nullable(),
  revoked_at: z.string().nullable(),
});

export const newKey = z.object({
  name: keyName,
  role: caller.shape.role,
  projects: z.array(id).min(1).max(limits.page).nullable().describe('Project ids, or null for every project.'),
});

export const issuedKey = key.extend({ token: z.string().describe('Shown this once. Only its hash is stored.') });
export const keyQuery = z.object(paging);

export type Caller = z.infer<typeof caller>;
export type Key = z.infer<typeof key>;
export type NewKey = z.infer<typeof newKey>;
export type IssuedKey = z.infer<typeof issuedKey>;
