import { assess, contendersAmong, outcomeOf } from '../../src/memory/recall/answering';
import { questionScope } from '../../src/memory/recall/ask';
import { type CertaintyModel, fitted, signalsOf } from '../../src/memory/recall/confidence';
import { passagesIn } from '../../src/memory/recall/evidence';
import { queryOf } from '../../src/memory/recall/query';
import { type Ranking, rank } from '../../src/memory/recall/ranking';
import { defaults } from '../../src/protocol/api/limits';
import { withCorpus } from '../certainty/in-process';
import { type Example, fitLogistic } from '../certainty/logistic';
import { type Asked, isAnswered, scoreAnswers } from '../measures/answers';
import type { Options } from '../options';
import type { DocumentCorpus, DocumentQuestion } from '../readers/documents';
import { paragraphs, percent, table } from '../report/markdown';
import { type Section, shareTarget } from '../report/section';
import { progress } from '../system/progress';

interface Trial {
  corpus: string;
  question: DocumentQuestion;
  ranking: Ranking;
}

const alwaysSure: CertaintyModel = { bias: 10, similarity: 0, complete: 0 };

function trialsOf(corpus: DocumentCorpus): Promise<Trial[]> {
  progress(`certainty: ${corpus.name}`);
  return withCorpus(corpus, async (memory, projectId) => {
    const trials: Trial[] = [];
    for (const question of corpus.questions) {
      const ranking = await rank(memory, queryOf(question.question), questionScope(projectId));
      trials.push({ corpus: corpus.name, question, ranking });
    }
    return trials;
  });
}

function askedWith(model: CertaintyModel, { question, ranking }: Trial): Asked {
  return { question, answer: outcomeOf(assess(ranking, model), defaults.budget) };
}

/** One for each question: its most promising passage, and whether a sure answer would have cited the fact. */
function exampleOf(trial: Trial): Example[] {
  const signals = contendersAmong(passagesIn(trial.ranking)).map((ranked) => signalsOf(trial.ranking, ranked));
  const best = signals.find(({ complete }) => complete) ?? signals[0];
  if (!best) return [];
  return [{ inputs: [best.similarity, best.complete], isRight: isAnswered(askedWith(alwaysSure, trial)) }];
}

function fit(trials: Trial[]): CertaintyModel {
  const weights = fitLogistic(trials.flatMap(exampleOf)).map((weight) => Number(weight.toFixed(2)));
  const [bias = 0, similarity = 0, complete = 0] = weights;
  return { bias, similarity, complete };
}

const describe = (model: CertaintyModel): string =>
  Object.entries(model)
    .map(([name, weight]) => `${name} ${weight}`)
    .join(', ');

/** Fits the model behind `found`, and scores each corpus with a model that was fitted on the others. */
export async function certainty({ corpora: { documents }, verbose }: Options): Promise<Section> {
  const trials: Trial[] = [];
  for (const corpus of documents) trials.push(...(await trialsOf(corpus)));
  const leftOut = (documents.length > 1 ? documents : []).map(({ name }): [string, Asked[]] => {
    const model = fit(trials.filter(({ corpus }) => corpus !== name));
    return [
      `${name}, left out`,
      trials.filter(({ corpus }) => corpus === name).map((trial) => askedWith(model, trial)),
    ];
  });
  const allLeftOut = leftOut.flatMap(([, asked]) => asked);
  const asBuilt = trials.map((trial) => askedWith(fitted, trial));
  for (const { question } of verbose ? asBuilt.filter((one) => one.answer.found && !isAnswered(one)) : [])
    console.error(`WRONGLY SURE [${question.kind}] ${question.question}`);

  const rows = [
    ...leftOut,
    ['All, each left out', allLeftOut],
    ['All, with the weights of this build', asBuilt],
  ] as const;
  const scores = rows.map(([label, asked]) => ({ label, ...scoreAnswers(asked) }));
  const model = fit(trials);
  const body = paragraphs(
    table(
      ['Corpus', 'Answered', 'Abstain', 'Precision'],
      scores.map(({ label, answered, abstain, precision }) => [label, ...[answered, abstain, precision].map(percent)]),
    ),
    `Fitted on all of them: ${describe(model)}. This build has: ${describe(fitted)}.`,
  );
  const { answered, abstain, precision } = scoreAnswers(allLeftOut);
  const targets = [
    ...shareTarget('Left out: answered', answered, 40),
    ...shareTarget('Left out: abstain', abstain, 95),
    ...shareTarget('Left out: precision', precision, 95),
  ];
  return { title: 'Certainty', body, targets, data: { model, scores } };
}
