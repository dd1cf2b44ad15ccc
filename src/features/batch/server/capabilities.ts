import { z } from 'zod';
import { asData } from '../../../protocol/agents/as-data';
import { pageOf } from '../../../protocol/api/fields';
import { jobOf } from '../../../protocol/jobs/job';
import { sourceChoice } from '../../../protocol/notes/source';
import { budget, question } from '../../../protocol/recall/answer';
import { describePlace } from '../../../protocol/recall/plain-text';
import { type Capability, define } from '../../../server/calls/capability';
import { askingFor } from '../../../server/calls/writers';
import {
  batchAnswer,
  batchAnswerQuery,
  batchRequest,
  batchResult,
  questionList,
  questionsFile,
  type Sidecar,
} from '../protocol/batch';
import { batchLimits } from '../protocol/limits';
import { batchRoutes } from '../protocol/routes';
import { readQuestions } from '../sources/questions';
import { batchJob, listBatchAnswers } from './job';

function sidecarAsText({ question, answer, citations, metadata }: Sidecar): string {
  const sources = citations.map(
    (cited) =>
      `${cited.marker} ${cited.source_name} (${describePlace(cited) ?? `note ${cited.note_id}`}${cited.state === 'current' ? '' : `, ${cited.state}`})`,
  );
  const related = metadata.related.map(({ source_name, source_text }) => `Unconfirmed: ${source_name}: ${source_text}`);
  return [`Q: ${question}`, answer.text, ...sources, ...related].join('\n');
}

export const batchCapabilities: Capability[] = [
  define(batchRoutes.readQuestions, {
    summary: 'Read the questions out of a text, Markdown, CSV or JSON file.',
    role: 'agent',
    input: questionsFile,
    output: questionList,
    async handle(file, { memory }) {
      const { questions, warnings } = readQuestions(file);
      // As a batch will store them, so that a client can tell which are answered.
      const redacted = await memory.redact(questions);
      return { questions: [...new Set(redacted.map(({ text }) => text))], warnings };
    },
  }),
  define(batchRoutes.startBatch, {
    summary: 'Answer many questions, each on its own, in the `nblm-answer-v1` format.',
    role: 'agent',
    input: batchRequest,
    output: jobOf(batchResult),
    handle({ model, ...request }, call) {
      // Refuses a model that this caller may not name.
      askingFor({ model }, call);
      const { length } = request.questions;
      const title = `Answer ${length} question${length === 1 ? '' : 's'}`;
      const input = { ...request, model: model === 'none' ? model : undefined };
      const given = { project_id: request.project_id, title, input };
      return call.jobs.start(batchJob, given, typeof model === 'object' ? { ...call, model } : call);
    },
    tool: {
      name: 'batch',
      title: 'Ask many questions',
      description:
        'Ask memory several unrelated questions at once. Each gets a cited answer. To save answers as files, run `holdover batch`.',
      profile: 'full',
      readOnly: true,
      needsProject: true,
      waitsForJob: true,
      arguments: z.object({
        questions: z.array(question).min(1).max(batchLimits.questionsPerToolCall),
        budget: budget.default(800).describe('Most characters for each answer'),
        ...sourceChoice,
      }),
      toInput: (given, { project_id }) => ({ ...given, project_id, model: 'none' as const }),
      toText: ({ result }) => asData((result?.answers ?? []).map(sidecarAsText).join('\n\n')),
    },
  }),
  define(batchRoutes.listBatchAnswers, {
    summary: "List a batch's answers so far, each as a Markdown page and its JSON sidecar.",
    role: 'agent',
    input: batchAnswerQuery,
    output: pageOf(batchAnswer),
    handle: (query, { memory }) => listBatchAnswers(memory, query),
  }),
];
