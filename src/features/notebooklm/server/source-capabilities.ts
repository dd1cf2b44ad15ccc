import { z } from 'zod';
import { ask } from '../../../memory/recall/ask';
import { pageOf } from '../../../protocol/api/fields';
import { limits } from '../../../protocol/api/limits';
import type { Job } from '../../../protocol/jobs/job';
import { askRequest } from '../../../protocol/recall/answer';
import { asData } from '../../../server/calls/agent-text';
import { type Capability, define } from '../../../server/calls/capability';
import { parseInput } from '../../../server/calls/invoke';
import { askingFor } from '../../../server/calls/writers';
import { askRemote, asNotebookAnswer } from '../memory/ask';
import {
  addedSource,
  newSource,
  notebookAnswer,
  notebookQuestion,
  notebookSource,
  sourceQuery,
  webAddress,
} from '../protocol/notebooklm';
import { notebookRoutes } from '../protocol/routes';
import { notebookAnswerAsText, researchAsText } from '../protocol/text';
import {
  asTask,
  notebookResearch,
  type ResearchState,
  researchState,
  researchStatusQuery,
  researchWait,
  taskOf,
} from '../protocol/work';
import { locateNotebook, notebookAt } from './accounts';
import { awaitResearch, readResearch, startResearch } from './research';
import { addSource, listSources } from './sources';
import { atGoogle, inLinkedNotebook } from './tools';

export const notebookSourceCapabilities: Capability[] = [
  define(notebookRoutes.listNotebookSources, {
    summary: "List a notebook's sources.",
    role: 'agent',
    input: sourceQuery,
    output: pageOf(notebookSource),
    handle: listSources,
    tool: {
      ...atGoogle,
      name: 'notebooklm_sources',
      title: 'List NotebookLM sources',
      description: "List the sources of the project's NotebookLM notebook.",
      readOnly: true,
      arguments: z.object({}),
      toInput: (_, { project_id }) => ({ id: project_id, provider: 'notebooklm' as const, limit: limits.page }),
      toText: ({ items }) =>
        items.length
          ? asData(items.map(({ id, title, status }) => `${id}: ${title} (${status})`).join('\n'), 'NotebookLM')
          : 'The notebook has no sources.',
    },
  }),
  define(notebookRoutes.addNotebookSource, {
    summary: "Add a URL, a text or a file to a notebook. In a local one, an agent's waits for review.",
    role: 'agent',
    input: newSource,
    output: addedSource,
    handle: addSource,
    tool: {
      ...atGoogle,
      name: 'notebooklm_add_url',
      title: 'Add a page to NotebookLM',
      description:
        "Add a web page or YouTube video to the project's NotebookLM notebook, if the user allows agents that.",
      readOnly: false,
      arguments: z.object({ url: webAddress }),
      toInput: inLinkedNotebook,
      toText: ({ source }) => `Added as source ${source?.id}.`,
    },
  }),
  define(notebookRoutes.askNotebook, {
    summary: 'Ask a notebook, with citations.',
    role: 'agent',
    input: notebookQuestion,
    output: notebookAnswer,
    async handle(request, call) {
      const { projectId: project_id, link } = await locateNotebook(call, request);
      if (link) return askRemote(notebookAt(call, link), { ...request, notebookId: link.notebookId });
      const { question, conversationId, sourceIds } = request;
      const source_ids = sourceIds?.length ? sourceIds : undefined;
      const local = parseInput(askRequest, {
        project_id,
        question,
        source_ids,
        conversation_id: conversationId ?? undefined,
      });
      return asNotebookAnswer(project_id, await ask(call.memory, local, askingFor(local, call)));
    },
    tool: {
      ...atGoogle,
      name: 'notebooklm_ask',
      title: 'Ask NotebookLM',
      description:
        "Ask the project's NotebookLM notebook. The question goes to Google, is slow and counts against a daily quota, so try ask first.",
      readOnly: true,
      arguments: notebookQuestion.pick({ question: true, conversationId: true, sourceIds: true }),
      toInput: inLinkedNotebook,
      toText: (answer) =>
        `${asData(notebookAnswerAsText(answer), 'NotebookLM')}\nconversationId: ${answer.conversationId}`,
    },
  }),
  define(notebookRoutes.startNotebookResearch, {
    summary: 'Start researching the web, or with NotebookLM also Drive.',
    role: 'agent',
    input: notebookResearch,
    output: taskOf(z.record(z.string(), z.unknown())),
    handle: async (request, call) => asTask((await startResearch(request, call)) as Job),
    tool: {
      ...atGoogle,
      name: 'notebooklm_research',
      title: 'Research with NotebookLM',
      description:
        'Have NotebookLM search the web or Google Drive, if the user allows agents that. Deep research takes minutes.',
      readOnly: false,
      waitsForJob: true,
      arguments: notebookResearch.pick({ query: true, source: true, mode: true, importAll: true }),
      toInput: inLinkedNotebook,
      toText: ({ result }) => asData(researchAsText(result as ResearchState), 'NotebookLM'),
    },
  }),
  define(notebookRoutes.readNotebookResearch, {
    summary: "Tell how a notebook's research stands.",
    role: 'agent',
    input: researchStatusQuery,
    output: researchState,
    handle: readResearch,
  }),
  define(notebookRoutes.awaitNotebookResearch, {
    summary: "Wait for a notebook's research, and import what it found if `importAll` is set.",
    role: 'agent',
    input: researchWait,
    output: researchState,
    handle: awaitResearch,
  }),
];
