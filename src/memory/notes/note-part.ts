import { HoldoverError } from '../../protocol/api/errors';
import type { Note, NotePart, NoteReading } from '../../protocol/notes/note';
import { lineStarts } from '../text/blocks';
import { cutPoint } from '../text/clip';

/** A part ends with a whole line, unless that would waste more than this share of the budget. */
const mostWasted = 0.5;

/** As much of a note as was asked for, with `part` unless that is all of it. */
export function partOf(note: Note, { line, offset, budget }: NoteReading): NotePart {
  if (line === undefined && offset === undefined && budget === undefined) return note;
  const { content } = note;
  const starts = lineStarts(content);
  const start = offset ?? starts[(line ?? 1) - 1];
  if (start === undefined || start > content.length) {
    const [field, size] =
      offset === undefined ? ['line', `${starts.length} lines`] : ['offset', `${content.length} characters`];
    throw new HoldoverError('invalid_input', `${field} is past the end of the note, which has ${size}.`);
  }

  const room = budget ?? content.length;
  const lineEnd = starts.findLast((at) => at <= start + room && at > start + room * mostWasted);
  const end =
    start + room >= content.length
      ? content.length
      : (lineEnd ?? start + Math.max(1, cutPoint(content.slice(start, start + room + 1), room)));
  if (start === 0 && end === content.length) return note;

  const lineAt = (at: number): number => starts.findLastIndex((lineStart) => lineStart <= at) + 1;
  return {
    ...note,
    content: content.slice(start, end).toWellFormed(),
    part: {
      lines: [lineAt(start), lineAt(Math.max(start, end - 1))],
      line_count: lineAt(content.length - 1),
      next_offset: end < content.length ? end : null,
    },
  };
}
