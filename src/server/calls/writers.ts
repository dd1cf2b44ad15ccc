import type { Asking } from '../../memory/recall/ask';
import { HoldoverError } from '../../protocol/api/errors';
import type { AskRequest } from '../../protocol/recall/answer';
import type * as Models from '../../providers/models';
import type { Call } from './capability';

/** Loaded on first use, with the HTTP library that it needs. */
export const modelAt: typeof Models.createModel = (endpoint) =>
  (require('../../providers/models') as typeof Models).createModel(endpoint);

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
  return { report, signal, writer: modelAt(choice) };
}
