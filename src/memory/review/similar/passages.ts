import type { Hit } from '../../../protocol/recall/answer';
import type { Memory } from '../../memory';
import { type NoteCard, noteNumberOf, type StoredPassage } from '../../ports/passage-index';
import { hitOf } from '../../recall/excerpt';
import { queryOf } from '../../recall/query';
import { rank } from '../../recall/ranking';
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

export function wholeHit(note: NoteCard, passage: StoredPassage, score: number): Hit {
  return hitOf({ note, passage, score, first: 0, last: passage.statements.length - 1, focus: 0 });
}
