import type { Hit } from '../../protocol/recall/answer';
import { markOf } from '../../protocol/recall/passages';

/** Lines counted from zero. */
export interface Location {
  from: number;
  to: number;
  focus: number;
}

const squeezed = (text: string): string => text.replace(/\s+/g, '');

/**
 * Where a hit's excerpt is in a text that may have changed since it was imported: the occurrence nearest to where it
 * was. White space is ignored, so that re-indenting and re-wrapping do not lose it.
 */
function locateWhole(text: string, hit: Hit): Location | undefined {
  const lines = text.split(/\r\n|\r|\n/).map(squeezed);
  const whole = lines.join('');
  const excerpt = squeezed(hit.excerpt);
  if (!excerpt) return undefined;

  let length = 0;
  const ends = lines.map((line) => {
    length += line.length;
    return length;
  });
  const lineAt = (offset: number): number => ends.findIndex((end) => end > offset);
  const former = ends[hit.lines[0] - 2] ?? (hit.lines[0] > 1 ? length : 0);
  const [start] = [whole.indexOf(excerpt, former), whole.lastIndexOf(excerpt, former)]
    .filter((offset) => offset >= 0)
    .sort((a, b) => Math.abs(lineAt(a) + 1 - hit.lines[0]) - Math.abs(lineAt(b) + 1 - hit.lines[0]));
  if (start === undefined) return undefined;

  const linesBeforeFocus = hit.excerpt.split(/\r\n|\r|\n/).slice(0, Math.max(0, hit.focus_line - hit.lines[0]));
  const focusOffset = Math.min(squeezed(linesBeforeFocus.join('')).length, excerpt.length - 1);
  return { from: lineAt(start), to: lineAt(start + excerpt.length - 1), focus: lineAt(start + focusOffset) };
}

/** The whole passage or, once some other part of it has been edited, its best sentence. */
export function locateExcerpt(text: string, hit: Hit): Location | undefined {
  const mark = markOf(hit);
  const whole = locateWhole(text, hit);
  if (whole || !mark) return whole;
  return locateWhole(text, { ...hit, excerpt: hit.excerpt.slice(...mark), lines: [hit.focus_line, hit.focus_line] });
}
