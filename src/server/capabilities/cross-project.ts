import { z } from 'zod';
import { askAcross } from '../../memory/cross-project/ask-across';
import { listCrossAnswers, requireCrossAnswer, syncCrossAnswer } from '../../memory/cross-project/history';
import { byId, pageOf } from '../../protocol/api/fields';
import { question } from '../../protocol/recall/answer';
import { crossAnswer, crossQuery, crossRequest } from '../../protocol/recall/cross-project';
import { answerForAgent } from '../calls/agent-text';
import { type Capability, define } from '../calls/capability';

export const crossProjectCapabilities: Capability[] = [
  define('askAcross', {
    summary: "Ask several projects, and get each one's answer and a synthesis.",
    role: 'agent',
    input: crossRequest,
    output: crossAnswer,
    handle: (request, { memory }) => askAcross(memory, request),
    tool: {
      name: 'ask_across_projects',
      title: 'Ask all projects',
      description:
        "Ask the user's other projects too. Use it for shared infrastructure, libraries, conventions and migrations.",
      profile: 'standard',
      readOnly: true,
      needsProject: true,
      arguments: z.object({ question }),
      toInput: (given, { project_id, budget }) => ({ ...given, project_id, budget }),
      toText: (given) => answerForAgent(given),
    },
  }),
  define('listCrossAnswers', {
    summary: 'List earlier cross-project answers, newest first.',
    role: 'agent',
    input: crossQuery,
    output: pageOf(crossAnswer),
    handle: (paging, { memory }) => listCrossAnswers(memory, paging),
  }),
  define('readCrossAnswer', {
    summary: 'Read a cross-project answer.',
    role: 'agent',
    input: byId,
    output: crossAnswer,
    handle: ({ id }, { memory }) => requireCrossAnswer(memory.store, id),
  }),
  define('syncCrossAnswer', {
    summary: 'Propose the synthesis as a checkpoint to each project that took part.',
    role: 'agent',
    input: byId,
    output: crossAnswer,
    handle: ({ id }, { memory }) => syncCrossAnswer(memory, id),
  }),
];
