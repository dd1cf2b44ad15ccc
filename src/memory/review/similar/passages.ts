import type { Hit } from '../../../protocol/recall/answer';
import type { Memory } from '../../memory';
import { type NoteCard, noteNumberOf, type StoredPassage } from '../../ports/passage-index';
import { hitOf } from '../../recall/excerpt';
import { queryOf } from '../../recall/query';
import { rank } from '../../recall/ranking';
import { termsOf } from '../../text/terms';
import { type Digest, digestOf } from './closeness';

export interface Candidate {
  key: number;
  note: NoteCard;
  digest: Digest;
}

/** The keys of the passages that a search for this text finds first. */
export async function searchFor(
  memory: Memory,
  projectId: string,
  text: string,
  byMeaning: boolean,
): Promise<number[]> {
  const { notes } = await rank(memory, queryOf(text), { projectId, limit: 16, depth: 2, keywordOnly: !byMeaning });
  return notes.flat().map(({ key }) => key);
}

/** Those of the passages that still exist, by their keys. */
export async function candidatesAt({ store }: Memory, given: number[]): Promise<Map<number, Candidate>> {
  const keys = [...new Set(given)];
  const cards = await store.index.cards([...new Set(keys.map(noteNumberOf))]);
  const notes = new Map(cards.map((card) => [card.number, card]));
  const candidates = new Map<number, Candidate>();
  for (const { key, terms, contextTerms, vector } of await store.index.features(keys)) {
    const note = notes.get(noteNumberOf(key));
    if (note) candidates.set(key, { key, note, digest: digestOf({ terms: `${terms} ${contextTerms}`, vector }) });
  }
  return candidates;
}

/** The whole passage. The statement that has most of the proposal's terms is marked. */
export function wholeHit(note: NoteCard, passage: StoredPassage, score: number, terms: string): Hit {
  const wanted = new Set(terms.split(' '));
  const shared = passage.statements.map(({ start, end }) => {
    const own = new Set(termsOf(passage.text.slice(start, end)));
    return [...own].filter((term) => wanted.has(term)).length;
  });
  const most = Math.max(0, ...shared);
  const focus = Math.max(0, shared.indexOf(most));
  return hitOf({ note, passage, score, first: 0, last: shared.length - 1, focus, isMatch: most > 0 });
}
