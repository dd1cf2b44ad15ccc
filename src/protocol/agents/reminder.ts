import { z } from 'zod';
import { filled, id, text } from '../api/fields';
import { limits } from '../api/limits';
import { noteState } from '../notes/note';
import { projectLocator } from '../projects/project';

export const agentConversation = z.object({
  project_id: id,
  conversation_id: id.describe("The agent's own id for its conversation."),
  agent_id: filled(limits.label).nullish(),
});

export const reminderRequest = agentConversation.partial().extend({
  locator: projectLocator.optional().describe('In place of `project_id`. It never creates a project.'),
  subagent_id: id.optional().describe('A subagent has a context of its own, and so is told again.'),
  prompt: text(limits.question).optional().describe('What the user typed.'),
  failure: z
    .object({ command: text(limits.question), output: text(limits.question) })
    .optional()
    .describe('A command that failed.'),
  files: z.array(filled(limits.origin)).max(100).optional().describe('Files that are being read or edited.'),
  patience_ms: z
    .int()
    .min(0)
    .max(600_000)
    .default(1_000)
    .describe('How long to wait for the embedder. After that, notes are chosen by keyword.'),
});

export const reminderReset = agentConversation.extend({
  session_id: id.optional().describe('The session whose timeline shows the reminders from here on.'),
});

export const givenNote = z.object({
  note_id: z.string(),
  title: z.string(),
  state: noteState,
  reason: z.string().describe('Why it came. Of a prompt, this holds only words that the note has too.'),
});

export const reminder = z.object({
  context: z.string().describe('For the agent, with the notes fenced as data. Empty when nothing fits.'),
  notes: z.array(givenNote),
  handover_ids: z.array(z.string()),
});

export const reminderMark = z.object({
  id: id.describe("From the event in a session's timeline."),
  not_useful: z.boolean().describe('Stops the note from coming for such prompts, or for that file.'),
});

export type ReminderMark = z.infer<typeof reminderMark>;
export type ReminderRequest = z.infer<typeof reminderRequest>;
export type ReminderReset = z.infer<typeof reminderReset>;
export type Reminder = z.infer<typeof reminder>;
