/** Turns text into vectors, so that a question finds a passage in other words. */
export interface Embedder {
  /** Names the vector space. Stored vectors are tagged with it, and made again when it changes. */
  readonly id: string;
  /** How many texts are worth sending at once in the background. */
  readonly batchSize: number;
  /**
   * One vector of length 1 for each text. A `question` goes ahead of all `background` work.
   * Rejects with an `unavailable` error that names the cause.
   */
  embed(texts: string[], priority: 'question' | 'background'): Promise<Float32Array[]>;
  /** False for a word outside its language, whose vector would only reflect the spelling. Left out if that is unknown. */
  knows?(word: string): boolean;
  /** Why it cannot embed at present, if it cannot. It tries again by itself after a pause. */
  problem(): string | undefined;
  /** How it runs, for the status: `native`, `wasm` or `endpoint`. Undefined until that is known. */
  runtime(): string | undefined;
  close(): Promise<void>;
}
