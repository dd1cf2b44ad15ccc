import { ask } from '../../memory/recall/ask';
import { lastTurnOf } from '../../memory/recall/conversation';
import { takeCallersReply } from '../../memory/writing/callers-reply';
import { followUpPrompt } from '../../memory/writing/follow-up';
import { HoldoverError } from '../../protocol/api/errors';
import { answer, followUpRequest, followUpTask, modelAskRequest, replyCheck } from '../../protocol/recall/answer';
import { type Capability, define } from '../calls/capability';
import { askingFor } from '../calls/writers';

export const modelCapabilities: Capability[] = [
  define('askModel', {
    summary: 'Answer a question in the words of a language model, from cited passages.',
    role: 'agent',
    input: modelAskRequest,
    output: answer,
    async handle({ notebookId, conversationId, sourceIds, ...request }, call) {
      const project_id = request.project_id ?? notebookId;
      if (!project_id) throw new HoldoverError('invalid_input', 'project_id or notebookId is required.');
      const asking = askingFor(request, call);
      const given = await ask(
        call.memory,
        { conversation_id: conversationId, source_ids: sourceIds, ...request, project_id },
        asking,
      );
      const notice =
        'No model is set, so the sources are quoted. Name one in `model`, or set HOLDOVER_MODEL for `holdover serve`.';
      return asking.writer ? given : { ...given, notice: [notice, given.notice].filter(Boolean).join(' ') };
    },
  }),
  define('checkReply', {
    summary: "Check what the caller's own model wrote against the passages that it was given.",
    role: 'agent',
    input: replyCheck,
    output: answer,
    handle: (request, { memory }) => takeCallersReply(memory, request),
  }),
  define('followUpPrompt', {
    summary: "Get the prompt by which the caller's own model says what a follow-up refers to.",
    role: 'agent',
    input: followUpRequest,
    output: followUpTask,
    async handle({ project_id, conversation_id, question }, { memory }) {
      const { topic } = await lastTurnOf(memory.store, project_id, conversation_id);
      return { prompt: followUpPrompt(question, topic) ?? null };
    },
  }),
];
