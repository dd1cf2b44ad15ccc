import { z } from 'zod';
import { filled, id, text } from '../../../protocol/api/fields';
import { limits } from '../../../protocol/api/limits';
import { modelEndpoint } from '../../../protocol/models/model';
import { spelledKind } from '../../shared/protocol/artifact';
import { modelWork } from './limits';

export const studioSubject = z.object({
  project_id: id,
  kind: spelledKind,
  topic: text(limits.title).nullish().describe('Keep to the notes on this. Without one, the whole project.'),
  source_ids: z.array(id).max(limits.page).nullish().describe('Use these notes alone.'),
});

export const studioRequest = studioSubject.extend({
  model: z
    .union([z.literal('none'), modelEndpoint])
    .optional()
    .describe(
      "Who words it. `none` quotes; an endpoint needs a reviewer. Default: the backend's model, if it has one.",
    ),
});

export const draft = z.object({
  id: z.string(),
  prompts: z.array(z.object({ system: z.string(), user: z.string() })).describe('Give each to your model, in turn.'),
});

export const draftReplies = z.object({
  id,
  model: filled(200).describe('Its name.'),
  replies: z.array(text(modelWork.replyLength)).max(modelWork.prompts).describe('In the order of the prompts.'),
  failure: text(limits.reason).optional().describe('Why there are fewer replies than prompts.'),
});

export type Draft = z.infer<typeof draft>;
export type DraftReplies = z.infer<typeof draftReplies>;
export type StudioSubject = z.infer<typeof studioSubject>;
export type StudioRequest = z.infer<typeof studioRequest>;
