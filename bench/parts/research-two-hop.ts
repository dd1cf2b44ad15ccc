import type { Client } from '../../src/client/client';
import type { Answer } from '../../src/protocol/recall/answer';
import { holdoverLabel, type Method, methods, Project } from '../holdover/project';
import { holdsNeedle } from '../measures/needles';
import { type Share, shareOf } from '../measures/share';
import type { Options } from '../options';
import type { TwoHopCorpus, TwoHopQuestion } from '../readers/two-hop';
import { paragraphs, percent, table } from '../report/markdown';
import { listHits, outcomeOf } from '../report/misses';
import type { Section } from '../report/section';

interface Attempt extends TwoHopQuestion {
  answer: Answer;
}

type HopScores = Record<'first' | 'second' | 'both' | 'sure', Share>;

const showsBoth = ({ hops, answer }: Attempt): boolean =>
  hops.every(({ needle }) => holdsNeedle([...answer.citations, ...answer.related], needle));

function scoreHops(attempts: Attempt[]): HopScores {
  const shows = ({ hops, answer }: Attempt, hop: 0 | 1): boolean =>
    holdsNeedle([...answer.citations, ...answer.related], hops[hop].needle);
  return {
    first: shareOf(attempts, (attempt) => shows(attempt, 0)),
    second: shareOf(attempts, (attempt) => shows(attempt, 1)),
    both: shareOf(attempts, showsBoth),
    sure: shareOf(attempts, ({ answer }) => answer.found),
  };
}

function describeMiss(project: Project, { question, hops, answer }: Attempt): string {
  const shown = listHits(project, [...answer.citations, ...answer.related], ...hops.map(({ needle }) => needle));
  return [
    `MISS research [${outcomeOf(answer)}] ${question}`,
    `  wanted: ${hops.map(({ note }) => note).join(', then ')}`,
    `  shown:  ${shown}`,
    `  steps:  ${JSON.stringify('steps' in answer ? answer.steps : [])}`,
  ].join('\n');
}

export async function measureTwoHop(client: Client, corpus: TwoHopCorpus, { verbose }: Options): Promise<Section> {
  const project = await Project.ofNotes(client, corpus);
  const label = holdoverLabel(await project.indexed());
  const attempts: Record<Method, Attempt[]> = { ask: [], research: [] };
  for (const one of corpus.questions) {
    for (const method of methods) attempts[method].push({ ...one, answer: await project[method](one.question) });
  }
  for (const miss of verbose ? attempts.research.filter((attempt) => !showsBoth(attempt)) : []) {
    console.error(describeMiss(project, miss));
  }

  const scores = { ask: scoreHops(attempts.ask), research: scoreHops(attempts.research) };
  const body = paragraphs(
    `**${corpus.name}**: ${corpus.notes.length} notes, ${corpus.questions.length} two-hop questions.`,
    table(
      [label, 'First hop shown', 'Second hop shown', 'Both shown', 'Sure'],
      methods.map((method) => [`\`${method}\``, ...Object.values(scores[method]).map(percent)]),
    ),
  );
  const { count, of } = scores.research.both;
  const target = {
    measure: `${corpus.name}: both hops shown by research`,
    target: `at least half, and more than ask's ${percent(scores.ask.both)}`,
    result: percent(scores.research.both),
    met: 2 * count >= of && count > scores.ask.both.count,
  };
  return { title: corpus.name, body, targets: [target], data: scores };
}
