import { markStale } from '../anchors/staleness';
import type { Memory } from '../memory';
import type { IndexTotals, NoteCard, StoredPassage } from '../ports/passage-index';
import { type Period, periodIn } from '../text/period';
import type { VectorQuery } from '../vectors/vector-search';
import { candidatesFor, type Wanted } from './candidates';
import { isFraming, type Query } from './query';
import { type Scored, scorePassages } from './scoring';
import { termWeights, type WeightedQuery, weigh } from './weights';

export interface RankedPassage extends Scored {
  passage: StoredPassage;
}

export interface Ranking {
  query: WeightedQuery;
  /** The time that the question names, if it does. */
  period: Period | undefined;
  /** Each note's passages, best first. The notes are in order too, and a note comes before one it supersedes. */
  notes: RankedPassage[][];
}

export interface Scope extends Wanted {
  keywordOnly?: boolean;
}

type Group = [Scored, ...Scored[]];

/** With no word in common, a passage must be this close in meaning. Lower lists notes for any question. */
const minSimilarity = 0.2;
/** Lower shows lessons that only share a word with the question. */
const lessonBar = { share: 0.6, closeness: 0.45 };
const maxDated = 40;
/** Copies take places on the shortlist, so it is made this many times longer until enough different notes are left. */
const widenings = [1, 5, 25];

const isMatch = ({ coverage, similarity = 0 }: Scored): boolean => coverage > 0 || similarity >= minSimilarity;

const rescored = ([best, ...rest]: Group, score: number): Group => [{ ...best, score }, ...rest];

/** A note takes the place, and the score, of the best one that it supersedes. */
function successorsFirst(groups: Group[]): Group[] {
  const unplaced = new Map(groups.map((group) => [group[0].note.id, group]));
  const ordered: Group[] = [];
  const place = (id: string | null, score: number): void => {
    const group = id && unplaced.get(id);
    if (!group) return;
    unplaced.delete(id);
    place(group[0].note.superseded_by, score);
    ordered.push(rescored(group, score));
  };
  for (const group of groups) if (group.some(isMatch)) place(group[0].note.id, group[0].score);
  return ordered;
}

function inOrder(scored: Scored[][]): Group[] {
  const groups = scored
    .filter((group): group is Group => group.length > 0)
    .sort(([a], [b]) => b.score - a.score || b.note.date.localeCompare(a.note.date) || b.note.number - a.note.number);
  return successorsFirst(groups);
}

/**
 * The best lesson among these passages, if it bears on the question. Documents outnumber lessons, and repeat a subject's
 * words more, but a lesson is what they left out. So it is given a place near the top.
 */
export function lessonAmong<Passage extends Scored>(passages: Passage[]): Passage | undefined {
  const lesson = passages.find(({ note }) => note.kind !== 'imported' && note.state !== 'superseded');
  if (!lesson) return undefined;
  const { score, coverage, similarity = coverage * 0.6 } = lesson;
  const isNear = score >= (passages[0]?.score ?? 0) * lessonBar.share;
  return isNear || similarity + 0.3 * coverage >= lessonBar.closeness ? lesson : undefined;
}

function withLessonThird(groups: Group[]): Group[] {
  const lesson = lessonAmong(groups.map(([best]) => best));
  const at = groups.findIndex(([best]) => best === lesson);
  const [third, group] = [groups[2], groups[at]];
  return third && group && at > 2 ? groups.toSpliced(at, 1).toSpliced(2, 0, rescored(group, third[0].score)) : groups;
}

/** Of files that say the same, the first. Two lessons that say the same are two occasions. */
function withoutCopies(groups: Group[]): Group[] {
  const seen = new Set<number>();
  return groups.filter(([{ hash, note }]) => !note.origin || (!seen.has(hash) && seen.add(hash)));
}

async function datedIn({ store }: Memory, period: Period | undefined, scope: Scope): Promise<NoteCard[]> {
  if (!period) return [];
  const between: [string, string] = [new Date(period.start).toISOString(), new Date(period.end).toISOString()];
  const notes = await store.index.latest(scope.projectId, { between, limit: maxDated });
  return notes.filter(({ number }) => scope.accept?.(number) ?? true);
}

function meaningOf(
  { vectorSearch }: Memory,
  asked: Query,
  scope: Scope,
  totals: IndexTotals,
): Promise<VectorQuery | undefined> {
  const telling = asked.concepts.every(isFraming) ? asked.concepts : asked.concepts.filter((word) => !isFraming(word));
  const words = telling.flatMap(({ text }) => text.split(/[\W_]+|(?<=[a-z])(?=[A-Z])/));
  const isWanted = !scope.keywordOnly && vectorSearch?.knowsAny(words);
  return Promise.resolve(isWanted ? vectorSearch?.queryOf(scope.projectId, totals, asked.text) : undefined);
}

/** Each passage comes with its own `similarity` and `bm25`, for callers that set their own bar. */
export async function rank(memory: Memory, asked: Query, scope: Scope): Promise<Ranking> {
  const { index } = memory.store;
  const { projectId, limit, depth } = scope;
  const totals = await index.totals(projectId);
  // Started first, so that the embedder works on the question while the keywords are looked up.
  const meaning = meaningOf(memory, asked, scope, totals);
  meaning.catch(() => undefined);

  const period = periodIn(asked.text, Date.parse(memory.now()));
  // A note's own "yesterday" was another day. "The last 30 days" may well be what a note is about.
  const unsought = period?.kind === 'relative' && !/\d/.test(period.terms.join()) ? period.terms : [];
  const terms = [...termWeights(asked).keys()].filter((term) => !unsought.includes(term));
  const postings = await index.postings(projectId, terms);
  const query = weigh(asked, new Map(terms.map((term, at) => [term, postings[at] ?? []])), totals);
  const dated = await datedIn(memory, period, scope);

  let different: Group[] = [];
  for (const times of widenings) {
    const { notes, passages } = await candidatesFor(memory, query, meaning, { ...scope, limit: limit * times }, dated);
    const all = inOrder(scorePassages({ query, vectorQuery: await meaning, period, totals, notes, passages }));
    different = withoutCopies(all);
    if (different.length >= limit || all.length < limit * times || all.length === different.length) break;
  }
  const best = withLessonThird(different)
    .slice(0, limit)
    .map((group) => group.filter(({ key }, place) => place < depth || (depth > 1 && key === group[0].key + 1)));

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
  return { query, period, notes: best.map((group) => group.flatMap(withText)) };
}
