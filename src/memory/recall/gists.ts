import type { Memory } from '../memory';
import { type NoteCard, noteNumberOf, passageKeys, type StoredPassage } from '../ports/passage-index';
import { isBoilerplate } from './boilerplate';
import type { Pick } from './excerpt';
import { spanAround } from './picking';
import { isBookkeeping, isDecision } from './sections';

const preamble = /^\W*(date|status|authors?|deciders|tags)\W*:|^\[?!\[|^</i;
/** The gist of a note is looked for this far into it. */
const passagesRead = 12;
const gistLength = 220;

export function gistOf(note: NoteCard, passage: StoredPassage): Pick | undefined {
  const { statements, text } = passage;
  const focus = statements.findIndex(
    ({ kind, start, end }) => kind === 'sentence' && !preamble.test(text.slice(start, end)),
  );
  if (focus < 0 || isBookkeeping(passage) || isBoilerplate(note, passage)) return undefined;
  return { note, passage, focus, score: 1, ...spanAround(passage, focus, gistLength) };
}

/** What each of these notes is chiefly saying. */
export async function gistsOf({ store }: Memory, notes: NoteCard[]): Promise<Pick[]> {
  const keys = notes.flatMap((note) => passageKeys(note, passagesRead));
  const passages = (await store.index.passages(keys)).sort((a, b) => a.key - b.key);
  return notes.flatMap((note) => {
    const own = passages.filter(({ key }) => noteNumberOf(key) === note.number);
    const candidates = own.flatMap((passage) => gistOf(note, passage) ?? []);
    const opening = own[0] && { note, passage: own[0], focus: 0, first: 0, last: 0, score: 1 };
    return candidates.find(({ passage }) => isDecision(passage)) ?? candidates[0] ?? opening ?? [];
  });
}
