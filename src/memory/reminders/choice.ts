import type { Memory } from '../memory';
import { queryOf } from '../recall/query';
import { type RankedPassage, rank } from '../recall/ranking';
import type { Embedding } from '../vectors/vector-search';

export interface Chosen extends RankedPassage {
  meaning?: Embedding;
}

/** More than are shown, because documents and superseded notes take places in the ranking. */
const candidates = 12;
/** Lower brings more of the needed notes, and more for prompts that need none. */
const bars = { lesson: 0.33, document: 0.7 };
/** Lower adds notes that only share the best one's subject. */
const shareOfBest = 0.7;
/** A reply such as "thanks" or "run it" matches a note entirely by one chance word. */
const tellingWords = 3;

function fitOf({ similarity, coverage }: RankedPassage, words: number): number {
  const keywords = coverage * Math.min(1, words / tellingWords) ** 2;
  return similarity === undefined ? keywords * 1.2 : similarity + 0.4 * keywords;
}

/** The best passage of each note that an agent should see for these words, best first. Most often there is none. */
export async function chooseNotes(
  memory: Memory,
  projectId: string,
  text: string,
  keywordOnly: boolean,
): Promise<Chosen[]> {
  const query = queryOf(text);
  if (query.concepts.length === 0) return [];
  const { notes } = await rank(memory, query, { projectId, limit: candidates, depth: 1, keywordOnly });
  const fitting = notes
    .flat()
    .map((passage) => ({ passage, fit: fitOf(passage, query.concepts.length) }))
    .filter(
      ({ passage: { note }, fit }) =>
        note.state !== 'superseded' && fit >= bars[note.kind === 'imported' ? 'document' : 'lesson'],
    )
    .sort((a, b) => b.fit - a.fit);
  const meaning =
    fitting[0]?.passage.similarity === undefined ? undefined : await memory.vectorSearch?.embed(query.text);
  return fitting
    .filter(({ fit }) => fit >= (fitting[0]?.fit ?? 0) * shareOfBest)
    .map(({ passage }) => ({ ...passage, meaning }));
}
