import { markStale } from '../anchors/staleness';
import type { Memory } from '../memory';
import { type NoteCard, noteNumberOf, passageKeys, type StoredPassage } from '../ports/passage-index';
import { termsOf } from '../text/terms';
import { quotesOf } from './answering';
import { type Pick, shortened } from './excerpt';
import { answered, type Outcome, unanswered } from './outcome';
import { inTurn } from './pick-lists';
import { isFraming, type Query } from './query';
import { quoteWithin } from './quoting';
import { isBookkeeping } from './sections';

/** Words for a text as a whole, or for its gist. */
const aboutTheText = new Set(
  termsOf(`summary overview outline gist recap tldr tl;dr brief briefly short main key point idea takeaway topic content
    cover document doc file note source page paper article text pdf video selected chosen`),
);
const passagesRead = 400;
const maxNotes = 20;
const shortestPart = 200;

/** "Summarise this document" has no word to search for. */
export function asksForOutline({ concepts }: Query, notes: NoteCard[], isInConversation: boolean): boolean {
  const titles = new Set(notes.flatMap(({ title }) => termsOf(title)));
  const rest = concepts.filter((word) => !isFraming(word) && !aboutTheText.has(word.term));
  const asksForSummary = concepts.some(({ term }) => /^(summar|overview|outlin)/.test(term));
  // After another question, a bare "Why?" is about that one.
  const isBare = concepts.every(isFraming) && !asksForSummary;
  if (isBare) return !isInConversation;
  return rest.length === 0 || (asksForSummary && rest.every(({ term }) => titles.has(term)));
}

/** The first passage of each section: the opening, then the main sections, then those below them. */
function openingsOf(note: NoteCard, passages: StoredPassage[]): Pick[] {
  const telling = passages.filter((passage) => !isBookkeeping(passage));
  const openings = telling.filter(({ heading }, at) => !heading || heading !== telling[at - 1]?.heading);
  const depthOf = (passage: StoredPassage): number =>
    passage === openings[0] ? 0 : passage.heading.split(' > ').length;
  return (openings.length ? openings : passages)
    .toSorted((a, b) => depthOf(a) - depthOf(b))
    .map((passage) => ({ note, passage, score: 1, focus: 0, first: 0, last: passage.statements.length - 1 }));
}

/** Quotes how the chosen notes and their sections begin, in the order in which they are written. */
export async function outlineOf(memory: Memory, chosen: NoteCard[], budget: number): Promise<Outcome> {
  const notes = chosen.slice(0, maxNotes);
  await markStale(memory, notes[0]?.project_id ?? '', notes);
  const passages = await memory.store.index.passages(notes.flatMap((note) => passageKeys(note, passagesRead)));
  const ofNote = (note: NoteCard): StoredPassage[] => passages.filter(({ key }) => noteNumberOf(key) === note.number);
  const openings = inTurn(notes.map((note) => openingsOf(note, ofNote(note))));
  const share = Math.max(shortestPart, (budget * 0.8) / openings.length);
  const picks = openings.map((pick, at) => shortened(pick, at === 0 ? share * 2 : share));

  const quoted = quoteWithin(picks, budget, (fitting) => {
    const order = fitting.toSorted((a, b) => a.passage.key - b.passage.key);
    return { order, text: quotesOf(order) };
  });
  return notes.some(({ inactive }) => inactive) ? unanswered(quoted.citations, 0, budget) : answered(quoted, 1);
}
