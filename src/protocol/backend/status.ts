import { z } from 'zod';
import { id } from '../api/fields';

export const statusQuery = z.object({ project_id: id.optional() });

export const status = z.object({
  version: z.string(),
  search: z.enum(['hybrid', 'keyword']),
  unindexed: z.int().describe('Notes that still wait for their vectors. Keywords find them meanwhile.'),
  notice: z.string().optional().describe('Why search is by keyword alone.'),
  runtime: z.string().optional().describe('How the embedder runs, once it has: `native`, `wasm` or `endpoint`.'),
});

export type Status = z.infer<typeof status>;
