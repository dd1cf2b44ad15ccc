import { z } from 'zod';
import { reminderMark } from '../agents/reminder';
import { filled, id, paging, text } from '../api/fields';
import { limits } from '../api/limits';
import { checkpoint } from '../review/checkpoint';

export const activity = z.object({
  id: z.string(),
  project_id: z.string(),
  type: z.string().describe('Such as `checkpoint.proposed`, `note.updated` or `question.asked`.'),
  message: z.string(),
  agent_id: z.string().nullable(),
  actor: z.string().nullable().describe("The name of the key that did it, on a team's backend."),
  session_id: z.string().nullable(),
  checkpoint_id: z.string().nullable(),
  note_id: z.string().nullable(),
  created_at: z.string(),
});

/** What the two live feeds send. Events about a checkpoint carry it as it stands now. */
export const feedEvent = activity.extend({ checkpoint: checkpoint.optional() });

export const newActivity = z.object({
  project_id: id,
  type: z
    .string()
    .regex(/^[\w.-]{1,100}$/, 'may hold up to 100 letters, digits, dots, dashes and underscores')
    .refine(
      (type) =>
        !/^(checkpoint|note|project|session|question|import|health|cross_qa|job|source|artifact|vault|key)\./.test(
          type,
        ),
      'is reserved for Holdover',
    )
    .default('custom'),
  message: filled(limits.reason),
  agent_id: filled(limits.label).nullish(),
  session_id: id.nullish(),
});

export const activityQuery = z.object({ project_id: id.optional(), ...paging });
export const feedQuery = z.object({ project_id: id.optional() });

export const session = z.object({
  id: z.string(),
  project_id: z.string(),
  agent_id: z.string().nullable(),
  bootstrap_query: z.string().nullable(),
  bootstrap_answer: z.string().nullable(),
  started_at: z.string(),
  ended_at: z.string().nullable(),
});

export const newSession = z.object({
  project_id: id,
  agent_id: filled(limits.label).nullish(),
  bootstrap_query: text(limits.question).nullish(),
});

export const sessionEnd = z.object({ id, bootstrap_answer: text(limits.budget).nullish() });
export const askedQuestion = z.object({
  question: z.string().describe('Empty for a general briefing.'),
  found: z.boolean(),
  cited: z.array(z.object({ note_id: z.string(), title: z.string() })),
  created_at: z.string(),
});

export const timeline = session.extend({
  questions: z.array(askedQuestion),
  checkpoints: z.array(checkpoint),
  activity: z.array(
    activity.extend({
      reminder: reminderMark.optional().describe('On a `reminder.given` event whose note can be marked as not useful.'),
    }),
  ),
});

export type Activity = z.infer<typeof activity>;
export type FeedEvent = z.infer<typeof feedEvent>;
export type NewActivity = z.infer<typeof newActivity>;
export type ActivityQuery = z.infer<typeof activityQuery>;
export type Session = z.infer<typeof session>;
export type NewSession = z.infer<typeof newSession>;
export type Timeline = z.infer<typeof timeline>;
export type AskedQuestion = z.infer<typeof askedQuestion>;
