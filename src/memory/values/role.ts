/** A reviewer is a person. An agent may read and propose. */
export type Role = 'agent' | 'reviewer';
