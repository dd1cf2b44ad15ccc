export const batchLimits = {
  /** A job keeps all its answers in one record. Clients send a longer file as several jobs. */
  questionsPerJob: 500,
  questionsPerFile: 20_000,
  /** Every answer goes into the agent's context. */
  questionsPerToolCall: 25,
} as const;
