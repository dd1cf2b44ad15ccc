import { z } from 'zod';
import { filled, id, text, time } from '../api/fields';
import { limits } from '../api/limits';

export const handoverContent = filled(10_000);
export const handoverFiles = z.array(filled(limits.origin)).max(limits.page);
const branch = text(limits.title).optional().describe("By default, the branch of the caller's worktree.");

export const handover = z.object({
  id: z.string(),
  project_id: z.string(),
  branch: z.string().describe('Empty outside git, and on a detached HEAD.'),
  content: z.string().describe('The task, what is done and what is next. Nobody has reviewed it.'),
  files: z.array(z.string()),
  source: z.enum(['written', 'facts']).describe('`facts`: a hook made it from the conversation.'),
  agent_id: z.string().nullable(),
  saved_at: z.string(),
  expires_at: z.string(),
  commits_since: z
    .array(z.object({ hash: z.string(), subject: z.string() }))
    .describe("Newest first, 30 at most. Known only for the branch of the caller's worktree."),
});

export const handoverQuery = z.object({
  project_id: id,
  branch,
  branches: z.enum(['one', 'all']).optional(),
});

const writer = z.object({
  project_id: id,
  branch,
  agent_id: filled(limits.label).nullish(),
  conversation_id: id.optional().describe("The agent's own id for its conversation."),
  started_at: time.optional().describe('When the writer began. What others have left since then stays.'),
});

export const newHandover = writer.extend({
  content: handoverContent,
  files: handoverFiles.optional().describe('By default, the files that are changed in the worktree.'),
});

const said = text(limits.question);

export const handoverFacts = writer.required({ conversation_id: true }).extend({
  requests: z.array(said).max(100).describe('What the user asked for, oldest first.'),
  files: handoverFiles.describe('The files that were edited.'),
  failure: z
    .object({
      command: said,
      output: said,
      ran_after: z
        .object({ command: said, passed: z.boolean() })
        .optional()
        .describe('Of the later commands, the one most like it.'),
    })
    .optional()
    .describe('The last command that failed, unless the same one has passed since.'),
  last_message: said.optional(),
  handed_over: z
    .boolean()
    .optional()
    .describe('True if the agent wrote a hand-over itself, and false if it edited more after that.'),
});

export const factsResult = z.object({ saved: z.boolean() });
export const handoverEdit = z.object({ id, content: handoverContent.optional(), files: handoverFiles.optional() });

export type Handover = z.infer<typeof handover>;
export type HandoverQuery = z.infer<typeof handoverQuery>;
export type HandoverWriter = z.infer<typeof writer>;
export type NewHandover = z.infer<typeof newHandover>;
export type HandoverFacts = z.infer<typeof handoverFacts>;
export type HandoverEdit = z.infer<typeof handoverEdit>;
