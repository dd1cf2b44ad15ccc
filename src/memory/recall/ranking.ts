import { markStale } from '../anchors/staleness';
import type { Memory } from '../memory';
import type { StoredPassage } from '../ports/passage-index';
import { candidatesFor, type Wanted } from './candidates';
import type { Query } from './query';
import { type Scored, scorePassages } from './scoring';
import { termWeights, type WeightedQuery, weigh } from './weights';

export interface RankedPassage extends Scored {
  passage: StoredPassage;
}

export interface Ranking {
  query: WeightedQuery;
  search: 'hybrid' | 'keyword';
  /** Each note's passages, best first. The notes are in order too, and a note comes before one it supersedes. */
  notes: RankedPassage[][];
}

export interface Scope extends Wanted {
  projectId: string;
  keywordOnly?: boolean;
}

type Group = [Scored, ...Scored[]];

/** With no word in common, a passage must be this close in meaning. Lower lists notes for any nonsense. */
const minSimilarity = 0.16;

function isMatch({ coverage, similarity = 0 }: Scored): boolean {
  return coverage > 0 || similarity >= minSimilarity;
}

/** A note takes the place, and the score, of the best one that it supersedes. */
function successorsFirst(groups: Group[]): Group[] {
  const unplaced = new Map(groups.map((group) => [group[0].note.id, group]));
  const ordered: Group[] = [];
  const place = (id: string | null, score: number): void => {
    const group = id && unplaced.get(id);
    if (!group) return;
    unplaced.delete(id);
    place(group[0].note.superseded_by, score);
    const lift = score - group[0].score;
    ordered.push(lift ? (group.map((passage) => ({ ...passage, score: passage.score + lift })) as Group) : group);
  };
  for (const group of groups) if (group.some(isMatch)) place(group[0].note.id, group[0].score);
  return ordered;
}

export async function rank(memory: Memory, asked: Query, scope: Scope): Promise<Ranking> {
  const { index } = memory.store;
  const { projectId, limit, depth } = scope;
  const totals = await index.totals(projectId);
  // Started first, so that the embedder works on the question while the keywords are looked up.
  const vectorSearch = scope.keywordOnly || asked.concepts.length === 0 ? undefined : memory.vectorSearch;
  const sensing = vectorSearch?.queryOf(projectId, totals, asked.text) ?? Promise.resolve(undefined);
  sensing.catch(() => undefined);

  const terms = [...termWeights(asked).keys()];
  const postings = await index.postings(projectId, terms);
  const query = weigh(asked, new Map(terms.map((term, at) => [term, postings[at] ?? []])), totals);
  const { notes, keys } = await candidatesFor(memory, query, sensing, scope);
  const vectorQuery = await sensing;

  const groups = scorePassages({ query, vectorQuery, totals, notes, passages: await index.features(keys) })
    .filter((group): group is Group => group.length > 0)
    .sort(([a], [b]) => b.score - a.score || b.note.date.localeCompare(a.note.date) || b.note.number - a.note.number);
  const best = successorsFirst(groups)
    .slice(0, limit)
    .map((group) => group.slice(0, depth));

  await markStale(
    memory,
    projectId,
    best.flatMap(([first]) => first?.note ?? []),
  );
  const texts = new Map(
    (await index.passages(best.flat().map(({ key }) => key))).map((passage) => [passage.key, passage]),
  );
  // A note may have been rewritten while the question was with the embedder.
  const withText = (scored: Scored): RankedPassage[] => {
    const passage = texts.get(scored.key);
    return passage ? [{ ...scored, passage }] : [];
  };
  return { query, search: vectorQuery ? 'hybrid' : 'keyword', notes: best.map((group) => group.flatMap(withText)) };
}
