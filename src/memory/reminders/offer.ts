import type { Note } from '../../protocol/notes/note';
import type { Embedding } from '../vectors/vector-search';
import type { Cue } from './shelves';

/** A note that fits the moment. */
export interface Offer {
  note: Note;
  reason: string;
  cue: Cue;
  /** Of the words that brought it. */
  meaning?: Embedding;
  /** The part that fits, for a note that is too long to give whole. */
  passage?: string;
  /** Where its code stands now. */
  place?: string;
}
