import { z } from 'zod';
import { filled, id } from '../api/fields';
import { limits } from '../api/limits';

export const vaultConflict = z.object({
  note_id: z.string(),
  title: z.string(),
  path: z.string().describe("The user's file, from the vault's folder."),
  memory_path: z.string().describe("The file beside it that holds memory's version."),
});

export const vaultStatus = z.object({
  folder: z.string().nullable(),
  written: z.int().describe('Files that this pass wrote or removed.'),
  revised: z.int().describe('Notes that got a revision from their file.'),
  proposed: z.int().describe('New files that now wait for review.'),
  conflicts: z.array(vaultConflict),
  problems: z.array(z.object({ path: z.string(), reason: z.string() })),
});

export const vaultRequest = z.object({
  root: filled(limits.origin)
    .nullish()
    .describe("A folder on the backend's machine to keep in step from now on. Null ends that."),
});

export const vaultChoice = z.object({ id, keep: z.enum(['vault', 'memory']) });

export type VaultConflict = z.infer<typeof vaultConflict>;
export type VaultStatus = z.infer<typeof vaultStatus>;
export type VaultChoice = z.infer<typeof vaultChoice>;
