import { z } from 'zod';
import { ask } from '../../memory/recall/ask';
import { bootstrap } from '../../memory/recall/bootstrap';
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
import { hitAsText } from '../../protocol/recall/plain-text';
import { answerForAgent, asData } from '../calls/agent-text';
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
      description:
        "Call before starting work. Gives a short cited briefing from this project's memory: decisions, warnings and lessons.",
      profile: 'minimal',
      readOnly: true,
      needsProject: true,
      arguments: z.object({ task: text(limits.question).optional().describe('What you are about to do') }),
      toInput: ({ task }, context) => ({ ...context, question: task }),
      cites: true,
      toText: answerForAgent,
    },
  }),
  define('ask', {
    summary: 'Answer a question from memory, with citations.',
    role: 'agent',
    input: askRequest,
    output: answer,
    handle: (request, call) => ask(call.memory, request, askingFor(request, call)),
    tool: {
      name: 'ask',
      title: 'Ask memory',
      description:
        'Ask project memory why something is as it is, or what was learned before. Answers with cited quotes, or says that it does not know.',
      profile: 'minimal',
      readOnly: true,
      needsProject: true,
      arguments: z.object({
        question,
        conversation_id: id.optional().describe('From an earlier answer, for a follow-up'),
        budget: budget.optional().describe('Most characters to return; default 2000'),
      }),
      fullArguments: sourceChoice,
      toInput: (given, { project_id }) => ({ ...given, project_id, model: 'none' as const }),
      cites: true,
      toText: answerForAgent,
    },
  }),
  define('research', {
    summary: 'Answer a question, and follow up on the gaps in that answer.',
    role: 'agent',
    input: researchRequest,
    output: researchAnswer,
    handle: (request, call) => research(call.memory, request, askingFor(request, call)),
    tool: {
      name: 'research',
      title: 'Research in memory',
      description:
        'Like ask, but follows up by itself. Use it for a question with several parts, or one whose answer may span notes.',
      profile: 'standard',
      readOnly: true,
      needsProject: true,
      arguments: z.object({ question }),
      fullArguments: sourceChoice,
      toInput: (given, { project_id }) => ({ ...given, project_id, model: 'none' as const }),
      cites: true,
      toText: answerForAgent,
    },
  }),
  define('search', {
    summary: 'Search notes. One hit for each note, best first.',
    role: 'agent',
    input: searchRequest,
    output: pageOf(hit),
    handle: (request, { memory }) => search(memory, request),
    tool: {
      name: 'search',
      title: 'Search memory',
      description: 'List the notes that match a query, each with its best passage.',
      profile: 'standard',
      readOnly: true,
      needsProject: true,
      arguments: z.object({ query: text(limits.question), limit: z.int().min(1).max(limits.page).optional() }),
      toInput: ({ query, limit }, { project_id }) => ({ project_id, q: query, limit }),
      toText: ({ items }) =>
        items.length ? asData(items.map((item) => hitAsText(item, { ids: true })).join('\n\n')) : 'No notes match.',
    },
  }),
];
