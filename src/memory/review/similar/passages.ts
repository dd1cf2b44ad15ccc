import type { Hit } from '../../../protocol/recall/answer';
import type { Memory } from '../../memory';
import { type NoteCard, noteNumberOf, type StoredPassage } from '../../ports/passage-index';
import { queryOf } from '../../recall/query';
import { rank } from '../../recall/ranking';
import { lineStarts } from '../../text/blocks';
import { placeIn } from '../../text/places';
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

export function hitOf(note: NoteCard, { text, line, heading }: StoredPassage, score: number): Hit {
  const excerpt = text.trimEnd();
  return {
    note_id: note.id,
    project_id: note.project_id,
    title: note.title,
    origin: note.origin,
    lines: [line, line + lineStarts(excerpt).length - 1],
    excerpt,
    date: note.date,
    state: note.state,
    score: Math.round(score * 10_000) / 10_000,
    heading,
    focus_line: line,
    ...placeIn(note.origin, heading),
  };
}
