import { z } from 'zod';
import { byId } from '../../../protocol/api/fields';
import { jobOf } from '../../../protocol/jobs/job';
import { resultOf } from '../../../protocol/jobs/job-state';
import { importResult } from '../../../protocol/notes/import';
import { importAsText } from '../../../protocol/notes/import-result';
import { asData } from '../../../server/calls/agent-text';
import { type Capability, define } from '../../../server/calls/capability';
import { createNotebook, editLink } from '../memory/linking';
import { readLink } from '../memory/links';
import { pushJob as push } from '../memory/push-queue';
import {
  linkEdit,
  newNotebook,
  notebook,
  notebookLink,
  notebookList,
  notebookQuery,
  notebookStatus,
} from '../protocol/notebooklm';
import { notebookRoutes } from '../protocol/routes';
import { pushResult } from '../protocol/work';
import { accountsFor, linkFor, listNotebooks, notebookStatusFor } from './accounts';
import { pullJob, pushJob } from './jobs';
import { atGoogle } from './tools';

export const notebookLinkCapabilities: Capability[] = [
  define(notebookRoutes.notebookStatus, {
    summary: 'Tell whether the notebooklm program is installed and logged in. Google is not contacted.',
    role: 'admin',
    input: z.object({}),
    output: notebookStatus,
    handle: (_, call) => notebookStatusFor(call),
  }),
  define(notebookRoutes.listNotebooks, {
    summary: "List the projects' notebooks, and for an admin those of the Google account.",
    role: 'agent',
    input: notebookQuery,
    output: notebookList,
    handle: listNotebooks,
  }),
  define(notebookRoutes.createNotebook, {
    summary: 'Create a local notebook, which is a project, or one in NotebookLM that a project is linked to.',
    role: 'reviewer',
    input: newNotebook,
    output: notebook,
    handle: (input, call) => createNotebook(call.memory, accountsFor(call), input),
  }),
  define(notebookRoutes.readNotebookLink, {
    summary: 'Tell which NotebookLM notebook a project is linked to.',
    role: 'agent',
    input: byId,
    output: notebookLink,
    handle: ({ id }, { memory }) => readLink(memory.store, id),
  }),
  define(notebookRoutes.editNotebookLink, {
    summary: 'Link a project to a NotebookLM notebook, unlink it, or change what is sent there.',
    role: 'admin',
    input: linkEdit,
    output: notebookLink,
    async handle(input, call) {
      const link = await editLink(call.memory, accountsFor(call), input);
      await call.jobs.wake();
      return link;
    },
  }),
  define(notebookRoutes.pushToNotebook, {
    summary: "Bring the linked notebook in step with the project's approved checkpoints.",
    role: 'reviewer',
    input: byId,
    output: jobOf(pushResult),
    async handle({ id }, call) {
      await linkFor(call, id, 'Pushing');
      return call.jobs.start(pushJob, { project_id: id, title: push.title, input: { isAsked: true } }, call);
    },
  }),
  define(notebookRoutes.pullFromNotebook, {
    summary: "Copy the linked notebook's sources into memory. An agent's wait for review.",
    role: 'agent',
    input: byId,
    output: jobOf(importResult),
    async handle({ id }, call) {
      const { notebookId } = await linkFor(call, id, 'Pulling');
      return call.jobs.start(
        pullJob,
        { project_id: id, title: 'Pull sources from NotebookLM', input: { notebookId } },
        call,
      );
    },
    tool: {
      ...atGoogle,
      name: 'notebooklm_pull',
      title: 'Copy NotebookLM sources into memory',
      description: "Copy the sources of the project's NotebookLM notebook into local memory. They wait for review.",
      readOnly: false,
      waitsForJob: true,
      arguments: z.object({}),
      toInput: (_, { project_id }) => ({ id: project_id }),
      toText: (job) => asData(importAsText(resultOf(job)), 'NotebookLM'),
    },
  }),
];
