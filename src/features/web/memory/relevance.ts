import { hash } from 'node:crypto';
import type { Memory } from '../../../memory/memory';
import { passagesOf } from '../../../memory/notes/indexing';
import { allTermsOf, type IndexedPassage } from '../../../memory/ports/passage-index';
import type { Source } from '../../../memory/ports/source-reader';
import { passageMatcher } from '../../../memory/recall/bm25';
import { queryOf } from '../../../memory/recall/query';
import { coverage, termWeights, type WeightedQuery, weigh } from '../../../memory/recall/weights';
import { clip, cutPoint } from '../../../memory/text/clip';
import { termsOf } from '../../../memory/text/terms';
import { embeddedText } from '../../../memory/vectors/embedded-text';
import type { Finding } from '../protocol/web';

type Candidate = Pick<IndexedPassage, 'heading' | 'terms' | 'contextTerms'> & { excerpt: string; similarity?: number };

/** How many texts there are, and how many of them hold each of the question's terms. */
export interface TermCounts {
  texts: number;
  holding: [term: string, texts: number][];
}

/** All that ranking needs of a page. It is small, so that a job can save it. */
export interface Digest extends TermCounts {
  url: string;
  title: string;
  /** Of the content, which a site may serve at several addresses. */
  hash: string;
  best: Candidate[];
}

export type RankedPage = Omit<Finding, 'n' | 'in_memory'>;

/** More finds more answers in other words far down a page, and costs that many more texts to embed. */
const embeddedPerPage = 10;
const keptPerPage = 3;
/** Bounds the time that one page holds up the backend. */
const maxCharacters = 1_000_000;
const excerptLength = 400;
const meaningShare = 0.55;
/** Under this, a page has no more in common with the question than any page has. */
const leastScore = 0.1;
// A good match is picked for the user. Lower picks pages that only share the subject.
const good = { score: 0.33, shareOfBest: 0.7 };

export function countTerms(question: string, texts: string[][]): TermCounts {
  const wanted = [...termWeights(queryOf(question)).keys()];
  return {
    texts: texts.length,
    holding: wanted.map((term) => [term, texts.filter((terms) => terms.includes(term)).length]),
  };
}

/** The question, with its rare words weighing most, as they do in memory's own search. */
export function weighAmong(question: string, counts: TermCounts[]): WeightedQuery {
  const holding = new Map<string, number>();
  for (const [term, texts] of counts.flatMap((count) => count.holding))
    holding.set(term, (holding.get(term) ?? 0) + texts);
  const postings = new Map([...holding].map(([term, texts]) => [term, new Array<number>(texts).fill(0)]));
  const passages = counts.reduce((sum, { texts }) => sum + texts, 0);
  return weigh(queryOf(question), postings, { passages, notes: 1, embedded: 0, retractions: 0 });
}

/** From 0 to 1. */
export function blend(keywords: number, similarity: number | undefined): number {
  if (similarity === undefined) return keywords;
  return (1 - meaningShare) * keywords + meaningShare * Math.min(Math.max(similarity, 0), 1);
}

/** Each passage with its score, best first. Equal ones keep their order, so a page's opening wins. */
function inOrder<P extends Omit<Candidate, 'excerpt'>>(query: WeightedQuery, passages: P[]): [P, number][] {
  const match = passageMatcher(query);
  return passages
    .map((passage): [P, number] => {
      const { bm25, has } = match(passage);
      return [passage, blend((coverage(query, has) + Math.min(bm25, 1)) / 2, passage.similarity)];
    })
    .sort((a, b) => b[1] - a[1]);
}

/** Starts at the statement that matches best, since a list shows only an excerpt's first words. */
function excerptOf(query: WeightedQuery, { text, statements }: IndexedPassage): string {
  const shares = statements.map(({ start, end }) => {
    const terms = termsOf(text.slice(start, end));
    return coverage(query, (term) => terms.includes(term));
  });
  const start = statements[shares.indexOf(Math.max(...shares))]?.start ?? 0;
  const end = statements.findLast((statement) => statement.end > start && statement.end <= start + excerptLength)?.end;
  const rest = text.slice(start, end);
  return rest.slice(0, cutPoint(rest, excerptLength)).trim();
}

export async function digestOf(memory: Memory, question: string, url: string, source: Source): Promise<Digest> {
  const redacted = await memory.redact([source.title, clip(source.content, maxCharacters)]);
  const [title = '', content = ''] = redacted.map(({ text }) => text);
  const passages = passagesOf({ title, content });
  const counts = countTerms(question, passages.map(allTermsOf));
  const query = weighAmong(question, [counts]);

  const shortlist = inOrder(query, passages)
    .slice(0, embeddedPerPage)
    .map(([passage]) => passage);
  const texts = shortlist.map((passage) => embeddedText(title, passage));
  const similarities = await memory.vectorSearch?.compare(question, texts);
  const candidates = shortlist.map((passage, at): Candidate => {
    const { heading, terms, contextTerms } = passage;
    return { heading, terms, contextTerms, excerpt: excerptOf(query, passage), similarity: similarities?.[at] };
  });
  const best = inOrder(query, candidates)
    .slice(0, keptPerPage)
    .map(([candidate]) => candidate);
  return { ...counts, url, title, best, hash: hash('sha1', content) };
}

/** The pages that have to do with the question, best first. */
export function rankPages(question: string, digests: Digest[]): RankedPage[] {
  const query = weighAmong(question, digests);
  const pages = digests
    .flatMap(({ url, title, best }) =>
      inOrder(query, best)
        .slice(0, 1)
        .map(([{ heading, excerpt }, score]) => ({ url, title, heading, excerpt, score: Number(score.toFixed(3)) })),
    )
    .filter(({ score }) => score >= leastScore)
    .sort((a, b) => b.score - a.score);
  const least = Math.max(good.score, good.shareOfBest * (pages[0]?.score ?? 0));
  return pages.map((page) => ({ ...page, good_match: page.score >= least }));
}
