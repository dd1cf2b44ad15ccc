import type { Note } from '../../protocol/notes/note';
import type { BranchMark } from '../../protocol/notes/standing';

/** Kept apart from a note's text, so that no way of writing text can set it. */
export interface StandingRecord {
  note_id: string;
  /** The project that the note was written in, which a personal note has left. */
  project_id: string;
  pinned: boolean;
  expires: string | null;
  branch: BranchMark | null;
}

export interface StandingRecords {
  /** Most notes have none. */
  of(noteIds: string[]): Promise<StandingRecord[]>;
  set(standing: StandingRecord): Promise<void>;
  /** The branches that the project's notes belong to. */
  branches(projectId: string): Promise<BranchMark[]>;
}

export interface NoteFilter {
  project_id: string;
  /** For personal notes: leaves out those that came from another project than this one, if that is private. */
  holding_in?: string;
  kinds?: Note['kind'][];
  /** In lower case. */
  categories?: string[];
  since?: string;
  before?: string;
  pinned?: boolean;
  /** Leaves out what is expired on this day, or superseded on every branch. */
  holding_on?: string;
  /** With an anchor or an origin. */
  placed?: boolean;
  /** Only these. `limit` and `by_date` do not go with it. */
  numbers?: number[];
  /** With a number below this. */
  below?: number;
  /** Newest first by `date`, and otherwise in the order of writing. */
  by_date?: boolean;
  limit?: number;
}

/** As little of a note as it takes to choose it. */
export interface NoteOutline extends Pick<Note, 'id' | 'origin' | 'anchors' | 'date'> {
  number: number;
}
