import { z } from 'zod';
import { closeAlert, listAlerts, scanHealth } from '../../memory/health/alerts';
import { insightsOf } from '../../memory/health/insights';
import { byId, deleted, pageOf } from '../../protocol/api/fields';
import { alert, alertQuery, insights, scanRequest } from '../../protocol/projects/health';
import { listForAgent } from '../calls/agent-text';
import { type Capability, define } from '../calls/capability';

export const healthCapabilities: Capability[] = [
  define('listAlerts', {
    summary: 'List the alerts of the last scan.',
    role: 'agent',
    input: alertQuery,
    output: pageOf(alert),
    handle: (query, { memory }) => listAlerts(memory, query),
  }),
  define('scanHealth', {
    summary: 'Scan for problems, and list the open alerts. `project_id` may also be in the query string.',
    role: 'agent',
    input: scanRequest,
    output: pageOf(alert),
    handle: ({ project_id }, { memory }) => scanHealth(memory, project_id),
    tool: {
      name: 'check_health',
      title: "Check memory's health",
      description: 'List the notes whose code changed or whose file is gone, and other alerts.',
      profile: 'full',
      readOnly: true,
      needsProject: true,
      arguments: z.object({}),
      toInput: (_, { project_id }) => ({ project_id }),
      toText: ({ items }) =>
        listForAgent(
          items,
          'No alerts.',
          ({ kind, note_id, message }) => `${kind}${note_id ? ` (note ${note_id})` : ''}: ${message}`,
        ),
    },
  }),
  define('dismissAlert', {
    summary: 'Hide an alert until its cause changes.',
    role: 'reviewer',
    input: byId,
    output: alert,
    handle: ({ id }, { memory }) => closeAlert(memory, id, 'dismiss'),
  }),
  define('deleteAlert', {
    summary: 'Delete an alert. The next scan raises it again if its cause is still there.',
    role: 'reviewer',
    input: byId,
    output: deleted,
    handle: async ({ id }, { memory }) => ({ id: (await closeAlert(memory, id, 'delete')).id, deleted: true as const }),
  }),
  define('insights', {
    summary: "Read a project's activity by day, its most and never cited notes, and its unanswered questions.",
    role: 'agent',
    input: byId,
    output: insights,
    handle: ({ id }, { memory }) => insightsOf(memory, id),
  }),
];
