import { z } from 'zod';
import { logActivity } from '../../memory/activity/activity';
import { endSession, startSession, timelineOf } from '../../memory/activity/sessions';
import { withMarks } from '../../memory/reminders/not-useful';
import { byId, pageOf } from '../../protocol/api/fields';
import {
  activity,
  activityQuery,
  newActivity,
  newSession,
  session,
  sessionEnd,
  timeline,
} from '../../protocol/projects/activity';
import { listForAgent } from '../calls/agent-text';
import { type Capability, define } from '../calls/capability';

export const sessionCapabilities: Capability[] = [
  define('listSessions', {
    summary: 'List sessions, newest first.',
    role: 'agent',
    input: activityQuery,
    output: pageOf(session),
    handle: (query, { memory }) => memory.store.journal.sessions(query),
    tool: {
      name: 'list_sessions',
      title: 'List sessions',
      description: 'List the latest work in this project: which agent started which task, and when.',
      profile: 'full',
      readOnly: true,
      needsProject: true,
      arguments: z.object({}),
      toInput: (_, { project_id }) => ({ project_id, limit: 10 }),
      toText: ({ items }) =>
        listForAgent(
          items,
          'No sessions.',
          ({ id, agent_id, started_at, bootstrap_query }) =>
            `${id} (${agent_id ?? 'a person'}, ${started_at}): ${bootstrap_query || 'General briefing'}`,
        ),
    },
  }),
  define('startSession', {
    summary: 'Start a session without a briefing.',
    role: 'agent',
    input: newSession,
    output: session,
    handle: (input, { memory }) => startSession(memory, input),
  }),
  define('endSession', {
    summary: 'End a session.',
    role: 'agent',
    input: sessionEnd,
    output: session,
    handle: ({ id, bootstrap_answer }, { memory }) => endSession(memory, id, bootstrap_answer ?? null),
  }),
  define('timeline', {
    summary: 'Read a session with its checkpoints and activity.',
    role: 'agent',
    input: byId,
    output: timeline,
    handle: async ({ id }, { memory }) => withMarks(memory, await timelineOf(memory, id)),
  }),
  define('listActivity', {
    summary: 'List the activity log, newest first.',
    role: 'agent',
    input: activityQuery,
    output: pageOf(activity),
    handle: (query, { memory }) => memory.store.journal.activity(query),
  }),
  define('logActivity', {
    summary: 'Add an event of your own to the activity log.',
    role: 'agent',
    input: newActivity,
    output: activity,
    handle: (input, { memory }) => logActivity(memory, input),
  }),
];
