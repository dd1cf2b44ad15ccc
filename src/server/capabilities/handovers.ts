import { z } from 'zod';
import { listHandovers, readHandover } from '../../memory/handover/reading';
import { deleteHandover, editHandover, saveFacts, saveHandover } from '../../memory/handover/writing';
import { pageFrom } from '../../memory/values/paging';
import {
  factsResult,
  handover,
  handoverContent,
  handoverEdit,
  handoverFacts,
  handoverQuery,
  newHandover,
} from '../../protocol/agents/handover';
import { byId, deleted, pageOf } from '../../protocol/api/fields';
import { type Capability, define } from '../calls/capability';

export const handoverCapabilities: Capability[] = [
  define('saveHandover', {
    summary: "Save a branch's hand-over, in place of the one before. It needs no review.",
    role: 'agent',
    input: newHandover,
    output: handover,
    handle: (input, { memory }) => saveHandover(memory, input),
    tool: {
      name: 'handover',
      title: 'Leave a hand-over',
      description: 'Call when you stop with work unfinished. The next session on this branch starts with it.',
      profile: 'standard',
      readOnly: false,
      needsProject: true,
      arguments: z.object({
        content: handoverContent.describe('The task, what is done, what is next; in a few lines'),
      }),
      toInput: ({ content }, { project_id, agent_id, writer }) => ({ project_id, agent_id, content, ...writer }),
      toText: ({ branch }) => `Saved the hand-over${branch && ` for ${branch}`}.`,
    },
  }),
  define('saveHandoverFacts', {
    summary: 'Make a hand-over from the facts of a conversation, unless its agent has written one.',
    role: 'agent',
    input: handoverFacts,
    output: factsResult,
    handle: async (facts, { memory }) => ({ saved: await saveFacts(memory, facts) }),
  }),
  define('listHandovers', {
    summary: 'List your own hand-overs, newest first.',
    role: 'agent',
    input: handoverQuery,
    output: pageOf(handover),
    handle: async (query, { memory }) => pageFrom(await listHandovers(memory, query)),
  }),
  define('readHandover', {
    summary: 'Read a hand-over of your own.',
    role: 'agent',
    input: byId,
    output: handover,
    handle: ({ id }, { memory }) => readHandover(memory, id),
  }),
  define('editHandover', {
    summary: 'Edit a hand-over of your own.',
    role: 'agent',
    input: handoverEdit,
    output: handover,
    handle: (input, { memory }) => editHandover(memory, input),
  }),
  define('deleteHandover', {
    summary: 'Delete a hand-over of your own.',
    role: 'agent',
    input: byId,
    output: deleted,
    async handle({ id }, { memory }) {
      await deleteHandover(memory, id);
      return { id, deleted: true as const };
    },
  }),
];
