import type { Memory } from '../memory';
import { noteNumberOf } from '../ports/passage-index';
import { type Pick, textOf } from '../recall/excerpt';
import { isFraming } from '../recall/query';
import { termsOf, type Word, wordsOf } from '../text/terms';
import { namesIn } from './names';

/** A word of the evidence that few other notes have, and so ties those notes to it. */
export interface Lead extends Word {
  from: Pick;
  isName: boolean;
  strength: number;
  /** The numbers of the other notes that have it. */
  notes: Set<number>;
}

/** A word in more passages than this is everyday vocabulary, and ties nothing together. */
const maxPassages = 24;
const maxLeads = 10;

function candidatesIn(from: Pick, trust: number): Omit<Lead, 'notes'>[] {
  const { passage, focus } = from;
  const named = new Set(wordsOf(namesIn(passage.text).join('\n')).map(({ term }) => term));
  const inFocus = new Set(termsOf(textOf(passage, { first: focus, last: focus })));
  return wordsOf(passage.text)
    .filter((word) => !isFraming(word) && /\p{L}/u.test(word.text))
    .map((word) => {
      const isName = named.has(word.term) || word.parts.length > 1;
      // A name that starts a sentence looks like any other word, unless a note has it as its title.
      const kind = isName ? 1 : /^\p{Lu}/u.test(word.text) ? 0.6 : 0.35;
      return { ...word, from, isName, strength: trust * kind * (inFocus.has(word.term) ? 1 : 0.8) };
    });
}

/** The strongest leads out of the evidence, other than by the `spent` terms. Earlier evidence is trusted more. */
export async function leadsFrom(
  memory: Memory,
  projectId: string,
  evidence: Pick[],
  spent: Set<string>,
): Promise<Lead[]> {
  const words = evidence
    .flatMap((pick, place) => candidatesIn(pick, 0.8 ** place))
    .filter(({ term }) => !spent.has(term));
  const strongest = [
    ...new Map(words.sort((a, b) => a.strength - b.strength).map((word) => [word.term, word])).values(),
  ];
  const postings = await memory.store.index.postings(
    projectId,
    strongest.map(({ term }) => term),
    maxPassages + 1,
  );

  return strongest
    .flatMap((word, at): Lead[] => {
      const keys = postings[at] ?? [];
      const notes = new Set(keys.map(noteNumberOf).filter((number) => number !== word.from.note.number));
      return keys.length <= maxPassages && notes.size > 0
        ? [{ ...word, notes, strength: word.strength / notes.size ** 0.25 }]
        : [];
    })
    .sort((a, b) => b.strength - a.strength)
    .slice(0, maxLeads);
}
