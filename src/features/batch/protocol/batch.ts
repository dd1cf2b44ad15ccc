import { z } from 'zod';
import { filled, id, paging } from '../../../protocol/api/fields';
import { limits } from '../../../protocol/api/limits';
import { modelEndpoint } from '../../../protocol/models/model';
import { askRequest, hit, question } from '../../../protocol/recall/answer';
import { batchLimits } from './limits';

export const questionsFile = z.object({
  name: filled(limits.origin).describe("The file's name, whose ending tells a table from a list."),
  data: z.base64().describe("The file's bytes."),
  encoding: filled(limits.label).optional().describe('For a file that is not Unicode. Detected when left out.'),
});

export const questionList = z.object({ questions: z.array(z.string()), warnings: z.array(z.string()) });

export const batchRequest = askRequest.pick({ project_id: true, source_ids: true, budget: true }).extend({
  questions: z.array(question).min(1).max(batchLimits.questionsPerJob),
  model: z
    .union([z.literal('none'), modelEndpoint])
    .optional()
    .describe('Who writes the answers. `none` quotes; an endpoint needs a reviewer.'),
});

const place = hit.pick({ note_id: true, origin: true, lines: true, page: true, seconds: true, url: true, state: true });
const passage = place.extend({ source_name: z.string(), source_text: z.string() });

/** `nblm-answer-v1`, which allows further fields. */
export const sidecar = z.object({
  $schema: z.string(),
  type: z.literal('nblm-answer'),
  version: z.literal('1.0'),
  asked_at: z.string(),
  session_id: z.string().describe('A `conversation_id`, for a follow-up.'),
  notebook: z.object({ id: z.string(), name: z.string(), url: z.string().nullable() }).describe('The project.'),
  question: z.string(),
  answer: z.object({ text: z.string(), format: z.literal('markdown') }),
  citations: z.array(passage.extend({ marker: z.string(), number: z.int() })),
  metadata: z.object({
    tags: z.array(z.string()),
    extraction_success: z.boolean(),
    citations_count: z.int(),
    source_names: z.array(z.string()),
    found: z.boolean(),
    confidence: z.number(),
    related: z.array(passage).describe('The closest passages when `found` is false. Unconfirmed.'),
    model: z.string().nullable().describe('Null when the answer quotes its sources.'),
    notice: z.string().optional(),
  }),
});

export const batchResult = z.object({ total: z.int(), found: z.int(), answers: z.array(sidecar) });
export const batchAnswerQuery = z.object({ id, ...paging });
export const batchAnswer = z.object({ markdown: z.string(), sidecar });

export type QuestionsFile = z.infer<typeof questionsFile>;
export type QuestionList = z.infer<typeof questionList>;
export type BatchRequest = z.infer<typeof batchRequest>;
export type Sidecar = z.infer<typeof sidecar>;
export type CitedPassage = z.infer<typeof passage>;
export type BatchResult = z.infer<typeof batchResult>;
export type BatchAnswerQuery = z.infer<typeof batchAnswerQuery>;
export type BatchAnswer = z.infer<typeof batchAnswer>;
