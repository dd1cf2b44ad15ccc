/** What a model is told to reply when the passages do not answer. */
export const noAnswer = 'NOT_IN_MEMORY';
