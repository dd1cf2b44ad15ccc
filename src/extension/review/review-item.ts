import type { StaleNote } from '../../protocol/notes/anchor';
import type { Checkpoint } from '../../protocol/review/checkpoint';

/** What a reviewer decides on. */
export type ReviewItem = Checkpoint | StaleNote;

export const isStale = (item: ReviewItem): item is StaleNote => 'changes' in item;

export const isPending = (item: ReviewItem): item is Checkpoint => !isStale(item) && item.status === 'pending';

export const projectIdOf = (item: ReviewItem): string => (isStale(item) ? item.note : item).project_id;

/** The same for every reading of an item, until it is decided. */
export const keyOf = (item: ReviewItem): string =>
  isStale(item) ? `stale:${item.note.id}` : `${item.status}:${item.id}`;
