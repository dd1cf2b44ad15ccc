import type { byId, Deleted, Page } from '../api/fields';
import { named } from '../api/named';
import { type RouteTable, route } from '../api/route';
import type * as handover from './handover';
import type * as reminder from './reminder';

export const agentRoutes = named({
  remind: {
    ...route<typeof reminder.reminderRequest, reminder.Reminder>('POST', '/api/reminders'),
    question: true,
    worktree: 'optional',
  },
  resetReminders: {
    ...route<typeof reminder.reminderReset, { reset: true }>('POST', '/api/reminders/reset'),
    question: true,
    repeatable: true,
  },
  markReminder: {
    ...route<typeof reminder.reminderMark, reminder.ReminderMark>('PUT', '/api/reminders/:id'),
    repeatable: true,
    dashboard: true,
  },
  listHandovers: {
    ...route<typeof handover.handoverQuery, Page<handover.Handover>>('GET', '/api/handovers'),
    worktree: 'optional',
    dashboard: true,
  },
  saveHandover: {
    ...route<typeof handover.newHandover, handover.Handover>('POST', '/api/handovers'),
    worktree: 'optional',
    dashboard: true,
  },
  saveHandoverFacts: {
    ...route<typeof handover.handoverFacts, { saved: boolean }>('POST', '/api/handovers/facts'),
    repeatable: true,
    worktree: 'optional',
  },
  readHandover: {
    ...route<typeof byId, handover.Handover>('GET', '/api/handovers/:id'),
    worktree: 'optional',
    dashboard: true,
  },
  editHandover: {
    ...route<typeof handover.handoverEdit, handover.Handover>('PUT', '/api/handovers/:id'),
    worktree: 'optional',
    dashboard: true,
  },
  deleteHandover: { ...route<typeof byId, Deleted>('DELETE', '/api/handovers/:id'), dashboard: true },
} satisfies RouteTable);
