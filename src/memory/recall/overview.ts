import type { Memory } from '../memory';
import { type NoteCard, noteNumberOf, passageKeys, type StoredPassage } from '../ports/passage-index';
import { termsOf } from '../text/terms';
import { isBoilerplate } from './boilerplate';
import type { Pick } from './excerpt';
import { spanAround } from './picking';
import { isBookkeeping, isDecision } from './sections';

export interface Section {
  label: string;
  picks: Pick[];
}

export const warningCategories = ['warning', 'warnings', 'gotcha', 'gotchas', 'pitfall', 'constraint', 'incident'];
export const decisionCategories = ['decision', 'decisions', 'architecture', 'convention', 'conventions', 'adr'];
export const warningHeading = /\b(warnings?|gotchas?|pitfalls?|caveats?|known (issues|problems))\b[^>]*$/i;
const warningTerms = termsOf('warning gotcha pitfall caveat known');
const preamble = /^\W*(date|status|authors?|deciders|tags)\W*:|^\[?!\[|^</i;
/** The gist of a note is looked for this far into it. */
const passagesRead = 12;
const gistLength = 220;

function gistOf(note: NoteCard, passage: StoredPassage): Pick | undefined {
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

/** Sections of imported documents whose heading calls them a warning. */
export async function documentedWarnings({ store }: Memory, projectId: string, limit: number): Promise<Pick[]> {
  const keys = (await store.index.postings(projectId, warningTerms)).flatMap((matching) => matching.slice(-limit * 5));
  const passages = (await store.index.passages([...new Set(keys)])).filter(({ heading }) =>
    warningHeading.test(heading),
  );
  const notes = await store.index.cards([...new Set(passages.map(({ key }) => noteNumberOf(key)))]);
  return passages.flatMap((passage) => {
    const note = notes.find(({ number }) => number === noteNumberOf(passage.key));
    return (
      (note?.kind === 'imported' &&
        note.category === 'document' &&
        note.state !== 'superseded' &&
        gistOf(note, passage)) ||
      []
    );
  });
}
