import type { Memory } from '../memory';
import { noteNumberOf } from '../ports/passage-index';
import type { Finding } from '../recall/answering';
import { missingFrom } from '../recall/confidence';
import { textOf } from '../recall/excerpt';
import { pick } from '../recall/picking';
import { isFraming, queryOf } from '../recall/query';
import { rank, type Scope } from '../recall/ranking';
import { termsOf, type Word, wordsOf } from '../text/terms';
import { namesIn } from './names';

type Evidence = Finding['picks'][number];

/** A word of the evidence that few other notes have, and so ties those notes to it. */
interface Lead extends Word {
  from: Evidence;
  strength: number;
  /** The numbers of the other notes that have it. */
  notes: Set<number>;
}

/** A second note, reached through a word of the first. */
export interface Link {
  lead: Lead;
  to: Evidence;
  /** The lead is what the second note is about. */
  explains: boolean;
  /** The question that the second note was found by: the lead, and what the first left out. */
  asked: Pick<Finding, 'query' | 'period'>;
}

/** A word in more passages than this is everyday vocabulary, and ties nothing together. */
const maxPassages = 24;
const maxLeads = 4;
/** Lower follows more chance words. */
const leastWorth = 0.75;

function wordsIn(from: Evidence, trust: number): Omit<Lead, 'notes'>[] {
  const { passage, focus } = from;
  const named = new Set(wordsOf(namesIn(passage.text).join('\n')).map(({ term }) => term));
  const inFocus = new Set(termsOf(textOf(passage, { first: focus, last: focus })));
  return wordsOf(passage.text)
    .filter((word) => !isFraming(word) && /\p{L}/u.test(word.text))
    .flatMap((word) => {
      // A name that starts a sentence looks like any other word, unless a note has it as its title.
      const kind = named.has(word.term) || word.parts.length > 1 ? 1 : /^\p{Lu}/u.test(word.text) ? 0.6 : 0;
      return kind ? { ...word, from, strength: trust * kind * (inFocus.has(word.term) ? 1 : 0.8) } : [];
    });
}

/** The strongest leads out of the evidence, other than by the `spent` terms. Earlier evidence is trusted more. */
async function leadsFrom(memory: Memory, projectId: string, evidence: Evidence[], spent: Set<string>): Promise<Lead[]> {
  const all = evidence.flatMap((from, place) => wordsIn(from, 0.8 ** place)).filter(({ term }) => !spent.has(term));
  const words = [...new Map(all.sort((a, b) => a.strength - b.strength).map((word) => [word.term, word])).values()];
  const terms = words.map(({ term }) => term);
  const postings = await memory.store.index.postings(projectId, terms, maxPassages + 1);
  return words
    .flatMap((word, at): Lead[] => {
      const keys = postings[at] ?? [];
      const notes = new Set(keys.map(noteNumberOf).filter((number) => number !== word.from.note.number));
      const isTie = keys.length <= maxPassages && notes.size > 0;
      return isTie ? [{ ...word, notes, strength: word.strength / notes.size ** 0.25 }] : [];
    })
    .sort((a, b) => b.strength - a.strength)
    .slice(0, maxLeads);
}

/** Asks the notes that each lead points to for what the question still lacks. The links worth showing, best first. */
export async function linksFrom(
  memory: Memory,
  scope: Scope,
  first: Finding,
  evidence: Evidence[],
  spent: Set<string>,
): Promise<Link[]> {
  const links: (Link & { worth: number })[] = [];
  for (const lead of await leadsFrom(memory, scope.projectId, evidence, spent)) {
    const missing = missingFrom(first, lead.from).map(({ text }) => text);
    const query = { ...queryOf([lead.text, ...missing].join(' ')), question: first.query.question };
    const accept = (note: number): boolean => lead.notes.has(note) && (scope.accept?.(note) ?? true);
    const asked = await rank(memory, query, { ...scope, limit: 3, depth: 1, accept });
    for (const ranked of asked.notes.flat()) {
      const explains =
        termsOf(ranked.note.title).includes(lead.term) || ranked.passage.terms.startsWith(`${lead.term} `);
      const worth = lead.strength * (explains ? 1 : 0.4) + (ranked.similarity ?? ranked.coverage) / 2;
      if (worth >= leastWorth) links.push({ lead, to: pick(asked.query, ranked), explains, asked, worth });
    }
  }
  return links.sort((a, b) => b.worth - a.worth);
}
