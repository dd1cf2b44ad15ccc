/** The most that one artifact asks of a model. What does not fit stays quoted. */
export const modelWork = { prompts: 20, replyLength: 12_000 } as const;

/** What the options of a quiz are called. */
export const optionLetters = 'ABCDEF';
