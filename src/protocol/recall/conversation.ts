import { z } from 'zod';
import { id, paging } from '../api/fields';

export const conversation = z.object({
  id: z.string(),
  project_id: z.string(),
  topic: z.string().describe('What a follow-up would refer to. Empty after a reset.'),
  question_count: z.int(),
  updated_at: z.string(),
});

export const conversationQuery = z.object({ project_id: id, ...paging });

export type Conversation = z.infer<typeof conversation>;
export type ConversationQuery = z.infer<typeof conversationQuery>;
