import { z } from 'zod';
import { filled, id } from '../api/fields';
import { limits } from '../api/limits';

export const day = z.iso.date({ error: 'must be a date, such as 2026-03-14' });

/** Where and how long a note holds. Each field is left out unless it is set. */
export const standing = z.object({
  pinned: z.boolean().optional().describe('It is in every briefing.'),
  personal: z.boolean().optional().describe("It is one reviewer's, and holds in all their projects."),
  expires: z.string().optional().describe('The last day on which it holds, in UTC.'),
  branch: z.string().optional().describe('It holds on this branch alone, until that is merged.'),
});

/** A standing as a caller sees it, today and in their worktree. */
export const standingHere = standing.extend({
  inactive: z.enum(['expired', 'other_branch']).optional().describe('Why it is not in force. `state` is then `stale`.'),
});

/** What is left out stays as it is. */
export const standingChange = z.object({
  pinned: z.boolean().optional().describe('Put it in every briefing, or not.'),
  personal: z.boolean().optional().describe('Make it yours, in all your projects, or not.'),
  expires: day.nullish().describe('The last day on which it holds. Null for none.'),
  branch: z.boolean().optional().describe("Keep it to the worktree's branch until that is merged, or not."),
});

export const standingEdit = standingChange.extend({
  id,
  project_id: id.optional().describe('Where it goes with `personal: false`, if its own project was deleted.'),
});

export const pinQuery = z.object({ project_id: id });

export const pinCheck = z.object({
  overflow: z
    .string()
    .nullable()
    .describe('What to tell people, if the pinned notes outgrow their share of a briefing.'),
});

/** A branch as it was when a note was tied to it. */
export const branchMark = z.object({
  name: filled(limits.origin),
  commit: z
    .string()
    .regex(/^[\da-f]{40,64}$/)
    .nullable(),
  ahead: z.boolean().describe("The commit is the branch's own work, and not the one that it started from."),
});

/** `merged` into the default branch, `here` in what is checked out, or neither. */
export const branchPlace = z.enum(['merged', 'here', 'elsewhere']);

export type Standing = z.infer<typeof standing>;
export type StandingHere = z.infer<typeof standingHere>;
export type StandingChange = z.infer<typeof standingChange>;
export type StandingEdit = z.infer<typeof standingEdit>;
export type PinCheck = z.infer<typeof pinCheck>;
export type BranchMark = z.infer<typeof branchMark>;
export type BranchPlace = z.infer<typeof branchPlace>;
