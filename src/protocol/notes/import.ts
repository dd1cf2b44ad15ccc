import { z } from 'zod';
import { filled, id, time } from '../api/fields';
import { limits } from '../api/limits';

export const importRequest = z.object({
  project_id: id,
  encoding: filled(limits.label).optional().describe('For files that are not Unicode. Detected when left out.'),
  files: z
    .array(
      z.object({
        origin: filled(limits.origin),
        data: z.base64().describe("The file's bytes."),
        modified: time.optional().describe("The note's date, if the file states none."),
      }),
    )
    .max(limits.filesPerRequest),
});

const remark = z.object({ origin: z.string(), reason: z.string() });

export const importResult = z.object({
  added: z.int(),
  updated: z.int(),
  unchanged: z.int(),
  pending: z.int().describe('Files from an agent that wait for review.'),
  skipped: z.array(remark),
  warnings: z.array(remark).describe('Files that were imported on a guess, such as their code page.'),
});

export type ImportRequest = z.infer<typeof importRequest>;
export type ImportResult = z.infer<typeof importResult>;
export type Remark = z.infer<typeof remark>;
