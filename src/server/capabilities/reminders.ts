import { z } from 'zod';
import { markReminder } from '../../memory/reminders/not-useful';
import { remind, resetReminders } from '../../memory/reminders/reminders';
import { reminder, reminderMark, reminderRequest, reminderReset } from '../../protocol/agents/reminder';
import { type Capability, define } from '../calls/capability';

export const reminderCapabilities: Capability[] = [
  define('remind', {
    summary: 'Get the few notes that fit a prompt, a failed command or a file, each once in a conversation.',
    role: 'agent',
    input: reminderRequest,
    output: reminder,
    handle: (request, { memory, signal }) => remind(memory, request, signal),
  }),
  define('resetReminders', {
    summary: "Say that an agent's conversation has begun or was compacted, so that its notes may come again.",
    role: 'agent',
    input: reminderReset,
    output: z.object({ reset: z.literal(true) }),
    async handle(input, { memory }) {
      await resetReminders(memory, input);
      return { reset: true as const };
    },
  }),
  define('markReminder', {
    summary: 'Mark a reminder as not useful, so that its note stops coming for such prompts, or take that back.',
    role: 'reviewer',
    input: reminderMark,
    output: reminderMark,
    handle: (mark, { memory }) => markReminder(memory, mark),
  }),
];
