import { z } from 'zod';
import { filled, text } from '../api/fields';
import { limits } from '../api/limits';
import { type BranchMark, branchMark, branchPlace } from '../notes/standing';

const path = filled(limits.origin);
const commit = z.string().regex(/^[\da-f]{4,64}$/);

/** What a client tells a team's backend of its worktree, with one request. */
export const sentWorktree = z.object({
  head: commit.optional(),
  branch: text(limits.title).optional(),
  commits: z
    .array(z.object({ hash: commit, subject: text(limits.title), date: text(limits.label) }))
    .max(limits.page)
    .optional()
    .describe('Sent with the requests that may show a hand-over.'),
  branch_mark: branchMark.optional().describe('Sent with the requests that may tie a note to the branch.'),
  branches: z
    .array(z.object({ mark: branchMark, place: branchPlace }))
    .optional()
    .describe('Those that were asked about.'),
  changed: z.array(path),
  files: z.array(
    z.object({
      path,
      hash: z.string().length(64).nullable().describe('SHA-256 of the text. Null for a file that is not there.'),
      text: text(limits.anchoredFile).optional().describe('Left out unless the backend asks for it.'),
    }),
  ),
  moves: z.array(z.object({ path, commit: commit.optional(), to: z.array(path) })),
});

export const withWorktree = z.object({ checkout: sentWorktree, body: z.unknown().optional() });

export type SentWorktree = z.infer<typeof sentWorktree>;

/** The `details` of a `checkout_needed` error. */
export interface WorktreeNeeds {
  /** Where the project's anchors were, and in which commit. */
  anchored: { path: string; commit?: string }[];
  /** The branches that the project's notes belong to. An earlier release's backend names none. */
  branches?: BranchMark[];
  /** The files whose text this instance does not have. */
  texts: string[];
}
