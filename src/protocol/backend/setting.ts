import { z } from 'zod';
import { oneOf, text } from '../api/fields';
import { limits } from '../api/limits';
import { coreSettings, settingKinds } from './setting-definitions';

export const setting = z.object({
  id: z.string(),
  kind: z.enum(settingKinds),
  description: z.string(),
  value: z.string().nullable().describe('A key is never given back.'),
  source: z.enum(['environment', 'stored', 'unset']),
});

export const settingEdit = z.object({ id: oneOf(Object.keys(coreSettings)), value: text(limits.origin).nullable() });

export type Setting = z.infer<typeof setting>;
