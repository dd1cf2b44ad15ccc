import { labelsOf, standingOf } from '../../protocol/notes/in-force';
import type { Hit } from '../../protocol/recall/answer';
import type { Memory } from '../memory';
import type { NoteCard } from '../ports/passage-index';
import { hitOf, type Pick, textOf } from '../recall/excerpt';
import { gistsOf } from '../recall/gists';
import { asLabel, quote, withoutMarkers } from '../recall/quoting';
import { lineStarts } from '../text/blocks';

/** A note that a briefing may hold, under a label. */
export interface Point {
  label: string;
  note: NoteCard;
  /** The part that matters, of a note that is too long to give whole. */
  pick?: Pick;
}

export interface Section {
  label: string;
  picks: Pick[];
}

/** A note's words, ending in the number that cites them. */
export interface Wording {
  hit: Hit;
  isWhole: boolean;
  text(n: number): string;
}

/** A longer lesson is given by a part, as a document is. */
const maxWhole = 1_200;
/** The same for a pinned note, as a share of the budget. */
const mostOfBudget = 0.8;
/** Longer code with no fence is likely the middle of a block. */
const longestUnfenced = 300;

function whole(note: NoteCard, content: string): Wording {
  const { id: note_id, project_id, title, origin, date, state } = note;
  const excerpt = content.trim();
  const from = lineStarts(content.slice(0, content.indexOf(excerpt))).length;
  const lines: Hit['lines'] = [from, from + lineStarts(excerpt).length - 1];
  const hit = { note_id, project_id, title, origin, lines, excerpt, date, state, score: 1 };
  const words = withoutMarkers(excerpt.replace(/\r\n?/g, '\n'));
  return {
    hit: { ...hit, ...standingOf(note), heading: '', focus_line: from },
    isWhole: true,
    text: (n) => `${words}${/(```|~~~|\|)$/.test(words) ? '\n' : ' '}[${n}]`,
  };
}

/** Long code is split into pieces, and one alone misleads. */
function cutsCode({ passage, first, last }: Pick): boolean {
  return passage.statements.slice(first, last + 1).some(({ kind, start, end }) => {
    const fences = passage.text.slice(start, end).match(/^\s*(```|~~~)/gm)?.length ?? 0;
    return kind === 'code' && (fences === 1 || (fences === 0 && end - start > longestUnfenced));
  });
}

/** All of a pinned note or a lesson, and the telling part of a document or of what is too long. */
export async function wordingOf(memory: Memory, { note, pick }: Point, budget: number): Promise<Wording | undefined> {
  if (note.pinned || note.kind !== 'imported') {
    const most = note.pinned ? Math.floor(budget * mostOfBudget) : maxWhole;
    const [stored] = await memory.store.notes.withIds([note.id], most + 1);
    if (stored && stored.content.length <= most) return whole(note, stored.content);
  }
  const part = pick ?? (await gistsOf(memory, [note]))[0];
  if (part && note.kind === 'imported' && !note.pinned && cutsCode(part)) return undefined;
  return part && { isWhole: false, hit: hitOf(part, textOf(part.passage, part).length), text: (n) => quote(part, n) };
}

function headingOf(note: NoteCard, ...more: string[]): string {
  const own = labelsOf({ ...note, pinned: false }).map((label) =>
    label === 'stale' ? 'stale: its code has changed' : label,
  );
  const labels = [...own, ...more];
  return `- ${asLabel(note.title)}${labels.length ? ` (${labels.join(', ')})` : ''}`;
}

const withoutPadding = (row: string): string => row.replace(/ {2,}/g, ' ').replace(/(?<=\| ?:?---)-+/g, '');

/** Indented, so that no line of a note can pass for a label or another note. */
export function inFull(note: NoteCard, wording: Wording, n: number): string {
  const text = wording.text(n).replace(/^\|.*/gm, withoutPadding);
  const gap = /^([|`~#>]|[-*+] |\d+[.)] )/.test(text) && text.includes('\n') ? '\n\n' : ' ';
  const isCut = !wording.isWhole && (note.pinned || note.kind !== 'imported');
  return `${headingOf(note, ...(isCut ? ['in part'] : []))}:${gap}${text}`.replace(/\n(?=.)/g, '\n  ');
}

/** The title, and the id to open it by. */
export const inOneLine = (note: NoteCard): string => headingOf(note, note.id);
