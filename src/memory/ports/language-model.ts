export interface Prompt {
  system: string;
  user: string;
}

/** Optional. Without one, answers quote their sources. */
export interface LanguageModel {
  readonly name: string;
  /**
   * Streams the reply's text, and ends only if the reply was whole. A refusal, a time-out or a stream cut short
   * is thrown as an `unavailable` error that names the cause. Aborting `signal` cancels the upstream request.
   */
  write(prompt: Prompt, signal: AbortSignal): AsyncIterable<string>;
}
