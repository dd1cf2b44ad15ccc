import { standingOf } from '../../protocol/notes/in-force';
import type { Hit } from '../../protocol/recall/answer';
import type { NoteCard, StoredPassage } from '../ports/passage-index';
import { lineStarts } from '../text/blocks';
import { cutPoint } from '../text/clip';
import type { Passage } from '../text/passages';
import { placeIn } from '../text/places';

/** A run of a passage's statements, both ends included. */
export interface Span {
  first: number;
  last: number;
}

/** The part of a passage that is worth showing, with the statement that matched best. */
export interface Pick extends Span {
  note: NoteCard;
  passage: StoredPassage;
  focus: number;
  /** The focus has words of the question, and is not merely the opening. */
  isMatch?: boolean;
  score: number;
}

export function textOf(passage: Passage, { first, last }: Span): string {
  return passage.text.slice(passage.statements[first]?.start, passage.statements[last]?.end);
}

/** The header of the table that a statement is a row of. */
export function headerOf(passage: Passage, index: number): string | undefined {
  if (passage.statements[index]?.kind !== 'row') return undefined;
  const header = passage.statements.findLastIndex(({ kind }, at) => at < index && kind === 'table_header');
  return header < 0 ? (passage.tableHeader ?? undefined) : textOf(passage, { first: header, last: header });
}

/** As much of the passage around the focus as fits: the picked span first, then what stands before and after it. */
function widen(pick: Pick, allowance: number): Span {
  const { passage, focus } = pick;
  const fits = (span: Span): boolean =>
    span.first >= 0 && span.last < passage.statements.length && textOf(passage, span).length <= allowance;
  let span: Span = fits(pick) ? pick : { first: focus, last: focus };
  for (let before = span, grew = true; grew; grew = span !== before, before = span) {
    const earlier = { first: span.first - 1, last: span.last };
    if (fits(earlier)) span = earlier;
    // A row is read by its header, so the way up to it comes first.
    if (span === earlier && passage.statements[span.first]?.kind === 'row') continue;
    const later = { first: span.first, last: span.last + 1 };
    if (fits(later)) span = later;
  }
  return span;
}

/** A hit whose excerpt has at most `allowance` characters. */
export function hitOf(pick: Pick, allowance = Infinity): Hit {
  const { note, passage } = pick;
  const span = widen(pick, allowance);
  const whole = textOf(passage, span);
  const excerpt = whole.slice(0, cutPoint(whole, allowance)).trimEnd();
  const lineOf = (index: number): number =>
    passage.line + lineStarts(passage.text.slice(0, passage.statements[index]?.start)).length - 1;
  const from = lineOf(span.first);
  const table_header = headerOf(passage, span.first);
  const [mark = 0, markEnd = 0] = [passage.statements[pick.focus]?.start, passage.statements[pick.focus]?.end].map(
    (offset = 0) => Math.min(offset - (passage.statements[span.first]?.start ?? 0), excerpt.length),
  );
  return {
    note_id: note.id,
    project_id: note.project_id,
    title: note.title,
    origin: note.origin,
    lines: [from, from + lineStarts(excerpt).length - 1],
    excerpt,
    date: note.date,
    state: note.state,
    ...standingOf(note),
    score: Math.round(pick.score * 10_000) / 10_000,
    heading: passage.heading,
    focus_line: lineOf(pick.focus),
    ...(pick.isMatch && markEnd > mark ? { mark: [mark, markEnd] } : {}),
    ...(excerpt.length < whole.trimEnd().length ? { is_cut: true } : {}),
    ...(table_header ? { table_header } : {}),
    ...placeIn(note.origin, passage.heading),
  };
}

/** Of a pick that is too long, as many whole statements around its focus as fit. */
export function shortened(pick: Pick, allowance: number): Pick {
  const { first, last } = widen({ ...pick, first: pick.focus, last: pick.focus }, allowance);
  return { ...pick, first, last };
}

/** Hits within one budget. As many picks as fit get their span, and earlier ones get the room left over. */
export function hitsWithin(picks: Pick[], budget: number, most = Infinity): Hit[] {
  const needOf = (pick: Pick): number => textOf(pick.passage, pick).length;
  let spare = budget;
  const fitting: Pick[] = [];
  for (const pick of picks) {
    if (fitting.length >= most || (fitting.length > 0 && needOf(pick) > spare)) continue;
    fitting.push(pick);
    spare -= needOf(pick);
  }
  return fitting.map((pick) => {
    const hit = hitOf(pick, needOf(pick) + spare);
    spare += needOf(pick) - hit.excerpt.length;
    return hit;
  });
}
