import type { Asking } from '../../memory/recall/ask';
import type { Judge } from '../../memory/writing/judge';
import { HoldoverError } from '../../protocol/api/errors';
import type { ModelEndpoint } from '../../protocol/models/model';
import type { AskRequest } from '../../protocol/recall/answer';
import type * as Models from '../../providers/models';
import type { Call } from './capability';

/** Loaded on first use, with the HTTP library that it needs. */
export const modelAt: typeof Models.createModel = (endpoint) =>
  (require('../../providers/models') as typeof Models).createModel(endpoint);

/** A name can come to mean another model, and one slip should not bar a good one for ever. */
const recordMs = 3_600_000;
const records = new Map<string, Judge['record'] & { until: number }>();

function judgeAt(endpoint: ModelEndpoint): Judge {
  for (const [key, { until }] of records) if (until < Date.now()) records.delete(key);
  const key = JSON.stringify([endpoint.provider, endpoint.url, endpoint.name]);
  const record = records.get(key) ?? { until: Date.now() + recordMs };
  records.set(key, record);
  return Object.assign(modelAt(endpoint), { record });
}

/** Who writes this answer: the model that the request names, or else the backend's own, if it was given one. */
export function askingFor(
  { model: chosen }: Pick<AskRequest, 'model'>,
  { role, model, report, signal }: Pick<Call, 'role' | 'model' | 'report' | 'signal'>,
): Asking {
  if (typeof chosen === 'object' && role !== 'reviewer') {
    throw new HoldoverError('forbidden', 'Only a reviewer may choose where passages are sent.', 'Leave `model` out.');
  }
  const choice = chosen ?? model;
  if (typeof choice !== 'object') return { report, signal, writer: choice === 'caller' ? choice : undefined };
  return { report, signal, writer: judgeAt(choice) };
}
