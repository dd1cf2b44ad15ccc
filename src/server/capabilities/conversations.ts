import { z } from 'zod';
import { requireProject } from '../../memory/projects/projects';
import { endConversation } from '../../memory/recall/conversation';
import { byId, deleted, id, pageOf } from '../../protocol/api/fields';
import { conversation, conversationQuery } from '../../protocol/recall/conversation';
import { listForAgent } from '../calls/agent-text';
import { type Capability, define } from '../calls/capability';

const onConversation = {
  profile: 'full',
  readOnly: false,
  needsProject: false,
  arguments: z.object({ conversation_id: id }),
  toInput: ({ conversation_id }: { conversation_id: string }) => ({ id: conversation_id }),
} as const;

export const conversationCapabilities: Capability[] = [
  define('listConversations', {
    summary: "List a project's open conversations, the latest first.",
    role: 'agent',
    input: conversationQuery,
    output: pageOf(conversation),
    async handle(query, { memory: { store } }) {
      await requireProject(store, query.project_id);
      return store.journal.conversations(query);
    },
    tool: {
      name: 'list_conversations',
      title: 'List conversations',
      description: 'List the latest conversations that ask can go on with.',
      profile: 'full',
      readOnly: true,
      needsProject: true,
      arguments: z.object({}),
      toInput: (_, { project_id }) => ({ project_id, limit: 20 }),
      toText: ({ items }) =>
        listForAgent(items, 'No conversations.', (item) => `${item.id} (${item.updated_at}): ${item.topic}`),
    },
  }),
  define('resetConversation', {
    summary: 'Make a conversation forget what was asked, and keep its id.',
    role: 'agent',
    input: byId,
    output: z.object({ id: z.string(), reset: z.literal(true) }),
    async handle(input, { memory }) {
      await endConversation(memory, input.id, 'reset');
      return { id: input.id, reset: true as const };
    },
    tool: {
      ...onConversation,
      name: 'reset_conversation',
      title: 'Reset a conversation',
      description: 'Start afresh under the same conversation_id.',
      toText: (reset) => `Conversation ${reset.id} starts afresh.`,
    },
  }),
  define('closeConversation', {
    summary: 'Close a conversation. Its id can no longer be used.',
    role: 'agent',
    input: byId,
    output: deleted,
    async handle(input, { memory }) {
      await endConversation(memory, input.id, 'close');
      return { id: input.id, deleted: true as const };
    },
    tool: {
      ...onConversation,
      name: 'close_conversation',
      title: 'Close a conversation',
      description: 'Close a conversation that is no longer needed.',
      toText: (closed) => `Conversation ${closed.id} is closed.`,
    },
  }),
];
