import type { Warning } from '../../protocol/review/checkpoint';

export interface Redacted {
  /** With each secret replaced by `[REDACTED <kind>]`. Every line keeps its number, and redacting again changes nothing. */
  text: string;
  /** What was found, such as `GitHub token`. Never the secret itself. */
  kinds: string[];
}

/** Takes secrets out of texts, many at a time. */
export type Redactor = (texts: string[]) => Promise<Redacted[]>;

export function secretWarnings(kinds: string[]): Warning[] {
  const message = `Redacted before it was stored: ${[...new Set(kinds)].join(', ')}. If it was real, replace it.`;
  return kinds.length ? [{ code: 'secret', message }] : [];
}
