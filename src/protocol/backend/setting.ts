import { z } from 'zod';
import { text } from '../api/fields';
import { limits } from '../api/limits';
import { settingNames } from './setting-names';

export const setting = z.object({
  id: z.enum(settingNames),
  description: z.string(),
  value: z.string().nullable().describe('A key is never given back.'),
  source: z.enum(['environment', 'stored', 'unset']),
});

export const settingEdit = z.object({ id: z.enum(settingNames), value: text(limits.origin).nullable() });

export type Setting = z.infer<typeof setting>;
