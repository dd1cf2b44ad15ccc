import type { Client } from '../../src/client/client';
import { holdoverLabel, Project } from '../holdover/project';
import { type AnswerScores, scoreAnswers } from '../measures/answers';
import { type RankingScores, scoreRankings } from '../measures/ranking';
import type { Share } from '../measures/share';
import type { Options } from '../options';
import type { Searcher } from '../peers/peer';
import { type Roster, withIndex } from '../peers/roster';
import { type DocumentCorpus, questionKinds } from '../readers/documents';
import { paragraphs, percent, table } from '../report/markdown';
import { describeMiss, type Trial } from '../report/misses';
import { type Section, shareTarget } from '../report/section';

type Scores = RankingScores & Partial<AnswerScores>;

/** Deep enough that `replaced` sees both the current note and the outdated one. */
const searchDepth = 10;
const headings: Record<keyof Scores, string> = {
  top3: 'Top 3',
  replaced: 'Replaced',
  shown: 'Shown',
  answered: 'Answered',
  abstain: 'Abstain',
  silent: 'Silent',
  precision: 'Precision',
};
const leastPercent = { top3: 92, replaced: 100, shown: 85, answered: 40, abstain: 95, precision: 95 };

function scoreTable(first: string, rows: Record<string, Scores>): string {
  const measures = Object.keys(headings) as (keyof Scores)[];
  return table(
    [first, ...Object.values(headings)],
    Object.entries(rows).map(([label, scores]) => [label, ...measures.map((measure) => percent(scores[measure]))]),
  );
}

async function scoreSearcher(searcher: Searcher, { questions }: DocumentCorpus): Promise<RankingScores> {
  const ranked = [];
  for (const question of questions) {
    ranked.push({ question, ranking: await searcher.search(question.question, searchDepth) });
  }
  return scoreRankings(ranked);
}

async function runTrials(project: Project, { questions }: DocumentCorpus): Promise<Trial[]> {
  const trials: Trial[] = [];
  for (const question of questions) {
    const hits = await project.search(question.question, searchDepth);
    const ranking = hits.map((hit) => project.nameOf(hit));
    trials.push({ question, hits, ranking, answer: await project.ask(question.question) });
  }
  return trials;
}

const scoreTrials = (trials: Trial[]): Required<Scores> => ({ ...scoreRankings(trials), ...scoreAnswers(trials) });

function printMisses(project: Project, trials: Trial[]): void {
  const ofKind = (kind: string): Trial[] => trials.filter(({ question }) => question.kind === kind);
  const byKind = Object.fromEntries(questionKinds.map((kind) => [kind, scoreTrials(ofKind(kind))]));
  const misses = trials.flatMap((trial) => describeMiss(project, trial) ?? []);
  console.error(`${paragraphs(misses.join('\n'), scoreTable('Kind', byKind))}\n`);
}

export async function measureDocuments(
  client: Client,
  corpus: DocumentCorpus,
  roster: Roster,
  { verbose }: Options,
): Promise<Section & { own: Required<Scores> }> {
  const project = await Project.ofDocuments(client, corpus);
  const label = holdoverLabel(await project.indexed());
  const trials = await runTrials(project, corpus);
  if (verbose) printMisses(project, trials);

  const own = scoreTrials(trials);
  const rows: Record<string, Scores> = {
    [label]: own,
    'Holdover, keyword mode': await scoreSearcher(project.searcher('keyword'), corpus),
  };
  await roster.each(async (peer) => {
    rows[peer.label] = await withIndex(peer, corpus, (searcher) => scoreSearcher(searcher, corpus));
  });

  const size = `**${corpus.name}**: ${corpus.notes.length} documents, ${corpus.questions.length} questions.`;
  return { title: corpus.name, body: paragraphs(size, scoreTable('System', rows)), targets: [], data: rows, own };
}

/** One corpus has too few questions for a target: each of them moves a figure by several points. */
export function pooled(corpora: Required<Scores>[]): Section {
  const measures = Object.keys(headings) as (keyof Scores)[];
  const sumOf = (measure: keyof Scores): Share => ({
    count: corpora.reduce((sum, scores) => sum + scores[measure].count, 0),
    of: corpora.reduce((sum, scores) => sum + scores[measure].of, 0),
  });
  const all = Object.fromEntries(measures.map((measure) => [measure, sumOf(measure)])) as Required<Scores>;
  const targets = (Object.keys(leastPercent) as (keyof typeof leastPercent)[]).flatMap((measure) =>
    shareTarget(`All documents: ${headings[measure].toLowerCase()}`, all[measure], leastPercent[measure]),
  );
  return {
    title: 'all',
    body: paragraphs('**All documents**', scoreTable('System', { Holdover: all })),
    targets,
    data: { Holdover: all },
  };
}
