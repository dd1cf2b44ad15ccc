import type { Answer, Citation } from '../recall/answer';
import type { ArchiveRow, ArchiveTable } from '../storage/archive-tables';

/** After a step of the kind `fallback`, the citations and text so far are void, and the quoted answer follows. */
export interface Step {
  kind: string;
  message: string;
}

/** What an answer reports while it is being made. */
export type Progress =
  { event: 'step'; data: Step } | { event: 'citation'; data: Citation } | { event: 'delta'; data: { text: string } };

/** A part of an export. */
export interface RowsEvent {
  event: 'rows';
  data: { table: ArchiveTable; rows: ArchiveRow[] };
}

/** A streamed answer. The `answer` in `done` is final, and replaces the text of the deltas. */
export type AnswerEvent<T extends Answer = Answer> = Progress | { event: 'done'; data: T };
