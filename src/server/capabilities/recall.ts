import { z } from 'zod';
import { bootstrap } from '../../memory/briefing/bootstrap';
import { answerFromHandover } from '../../memory/handover/answers';
import { withPersonalNotes } from '../../memory/notes/personal-recall';
import { ask } from '../../memory/recall/ask';
import { search } from '../../memory/recall/search';
import { research } from '../../memory/research/research';
import { id, pageOf, text } from '../../protocol/api/fields';
import { limits } from '../../protocol/api/limits';
import { sourceChoice } from '../../protocol/notes/source';
import {
  answer,
  askRequest,
  bootstrapRequest,
  briefing,
  budget,
  hit,
  question,
  researchAnswer,
  researchRequest,
  searchRequest,
} from '../../protocol/recall/answer';
import { answerForAgent, hitsForAgent } from '../calls/agent-text';
import { type Capability, define } from '../calls/capability';
import { askingFor } from '../calls/writers';

export const recallCapabilities: Capability[] = [
  define('bootstrap', {
    summary: 'Start a session with a cited briefing.',
    role: 'agent',
    input: bootstrapRequest,
    output: briefing,
    handle: (request, { memory, report }) => bootstrap(memory, request, report),
    tool: {
      name: 'bootstrap',
      title: 'Get a briefing',
      description: 'Call before starting work. Gives pinned rules, the hand-over and the notes on your work.',
      profile: 'minimal',
      readOnly: true,
      needsProject: true,
      arguments: z.object({ task: text(limits.question).optional().describe('What you are about to do') }),
      toInput: ({ task }, { project_id, agent_id }) => ({ project_id, agent_id, question: task }),
      cites: true,
      toText: (given) => answerForAgent(given),
    },
  }),
  define('ask', {
    summary: 'Answer a question from memory, with citations.',
    role: 'agent',
    input: askRequest,
    output: answer,
    handle: async (request, call) =>
      (await answerFromHandover(call.memory, request, call.report)) ??
      ask(await withPersonalNotes(call.memory, request.project_id), request, askingFor(request, call)),
    tool: {
      name: 'ask',
      title: 'Ask memory',
      description:
        'Ask project memory why something is as it is, or what was learned before. Gives the closest passages, cited; you decide whether they answer.',
      profile: 'minimal',
      readOnly: true,
      needsProject: true,
      arguments: z.object({
        question,
        conversation_id: id.optional().describe('From an earlier answer, for a follow-up'),
        budget: budget.optional().describe('Most characters to return'),
      }),
      fullArguments: sourceChoice,
      toInput: (given, { project_id, budget }) => ({ budget, ...given, project_id, model: 'none' as const }),
      cites: true,
      toText: (given) => answerForAgent(given),
    },
  }),
  define('research', {
    summary: 'Answer a question, and follow up on the gaps in that answer.',
    role: 'agent',
    input: researchRequest,
    output: researchAnswer,
    async handle(request, call) {
      const handover = await answerFromHandover(call.memory, request, call.report);
      if (handover) return { ...handover, steps: [] };
      return research(await withPersonalNotes(call.memory, request.project_id), request, askingFor(request, call));
    },
    tool: {
      name: 'research',
      title: 'Research in memory',
      description: 'Like ask, for a question with several parts or an answer that spans notes.',
      profile: 'standard',
      readOnly: true,
      needsProject: true,
      arguments: z.object({ question }),
      fullArguments: sourceChoice,
      toInput: (given, { project_id, budget }) => ({ budget, ...given, project_id, model: 'none' as const }),
      cites: true,
      toText: (given) => answerForAgent(given),
    },
  }),
  define('search', {
    summary: 'Search notes. One hit for each note, best first.',
    role: 'agent',
    input: searchRequest,
    output: pageOf(hit),
    handle: async (request, { memory }) => search(await withPersonalNotes(memory, request.project_id), request),
    tool: {
      name: 'search',
      title: 'Search memory',
      description:
        'List the notes that match a query, each with its best passage. With a filter, the query may be empty.',
      profile: 'standard',
      readOnly: true,
      needsProject: true,
      arguments: z.object({
        query: text(limits.question),
        limit: z.int().min(1).max(limits.page).optional(),
        file: z.string().optional().describe('File or folder'),
        category: z.string().optional(),
        since: z.string().optional().describe('YYYY-MM-DD'),
      }),
      toInput: ({ query, ...rest }, { project_id }) => ({ ...rest, project_id, q: query }),
      toText: ({ items }, { budget }, { limit }) => hitsForAgent(items, limit ? undefined : budget),
    },
  }),
];
