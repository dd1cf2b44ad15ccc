import type { byId, Deleted, Page } from '../api/fields';
import { named } from '../api/named';
import { type RouteTable, route } from '../api/route';
import type * as answer from './answer';
import type * as conversation from './conversation';
import type * as cross from './cross-project';

export const recallRoutes = named({
  search: { ...route<typeof answer.searchRequest, Page<answer.Hit>>('GET', '/api/search'), worktree: 'optional' },
  ask: {
    ...route<typeof answer.askRequest, answer.Answer>('POST', '/api/ask'),
    streams: 'answer',
    question: true,
    repeatable: true,
    worktree: 'optional',
  },
  research: {
    ...route<typeof answer.researchRequest, answer.ResearchAnswer>('POST', '/api/research'),
    streams: 'answer',
    question: true,
    repeatable: true,
    worktree: 'optional',
  },
  askModel: {
    ...route<typeof answer.modelAskRequest, answer.Answer>('POST', '/api/openai/ask'),
    streams: 'answer',
    question: true,
    worktree: 'optional',
  },
  checkReply: { ...route<typeof answer.replyCheck, answer.Answer>('POST', '/api/answers/check'), question: true },
  followUpPrompt: {
    ...route<typeof answer.followUpRequest, answer.FollowUpTask>('POST', '/api/answers/follow-up'),
    question: true,
    repeatable: true,
  },
  bootstrap: {
    ...route<typeof answer.bootstrapRequest, answer.Briefing>('POST', '/api/bootstrap'),
    streams: 'answer',
    question: true,
    repeatable: true,
    worktree: 'optional',
  },
  listConversations: route<typeof conversation.conversationQuery, Page<conversation.Conversation>>(
    'GET',
    '/api/conversations',
  ),
  resetConversation: route<typeof byId, { id: string; reset: true }>('PUT', '/api/conversations/:id/reset'),
  closeConversation: route<typeof byId, Deleted>('DELETE', '/api/conversations/:id'),
  askAcross: {
    ...route<typeof cross.crossRequest, cross.CrossAnswer>('POST', '/api/cross-qa'),
    question: true,
    worktree: 'optional',
    dashboard: true,
  },
  listCrossAnswers: {
    ...route<typeof cross.crossQuery, Page<cross.CrossAnswer>>('GET', '/api/cross-qa'),
    dashboard: true,
  },
  readCrossAnswer: { ...route<typeof byId, cross.CrossAnswer>('GET', '/api/cross-qa/:id'), dashboard: true },
  syncCrossAnswer: { ...route<typeof byId, cross.CrossAnswer>('POST', '/api/cross-qa/:id/sync'), dashboard: true },
} satisfies RouteTable);
