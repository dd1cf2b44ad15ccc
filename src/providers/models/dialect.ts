import type { Prompt } from '../../memory/ports/language-model';

/** What one event of a stream means. A keep-alive has none of these. */
export interface Step {
  text?: string;
  /** The model is at work, though not on the answer's text. */
  thinking?: boolean;
  /** The reply is whole. */
  done?: boolean;
}

/** What differs between two model APIs. */
export interface Dialect {
  url: URL;
  headers: Record<string, string>;
  request(prompt: Prompt): object;
  /** Changes later requests to suit a server that refused one in these words, and says whether it could. */
  adapt?(complaint: string): boolean;
  /** Throws a `Fault` for an error in the stream, or for a reply that was cut short. */
  read(data: string): Step;
}

export interface DialectSettings {
  name: string;
  url: string | undefined;
  key: string | undefined;
  maxTokens: number;
}
