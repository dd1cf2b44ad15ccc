import { z } from 'zod';
import { deleted } from '../api/fields';

export const forgetEffects = z.object({
  current_again: z
    .array(z.object({ id: z.string(), title: z.string() }))
    .describe('The notes that it alone supersedes, which are current once it is forgotten.'),
});

export const forgotten = deleted.extend(forgetEffects.shape);

export type ForgetEffects = z.infer<typeof forgetEffects>;
export type Forgotten = z.infer<typeof forgotten>;
