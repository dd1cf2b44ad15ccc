import { HoldoverError } from '../../../protocol/api/errors';

/** A question, and where in its file it stands. */
export interface Entry {
  place: string;
  text: string;
}

/** What a column or a field of questions may be called. */
export const questionLabel = /^\s*(questions?|query|queries|prompts?|q)\s*:?\s*$/i;

export function unreadable(message: string, hint?: string): HoldoverError {
  return new HoldoverError('invalid_input', message, hint);
}
