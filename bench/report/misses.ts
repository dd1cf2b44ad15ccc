import type { Answer, Hit } from '../../src/protocol/recall/answer';
import type { Project } from '../holdover/project';
import { isAnswered, isShown } from '../measures/answers';
import { holdsNeedle } from '../measures/needles';
import { isInTop3, isReplaced } from '../measures/ranking';
import type { DocumentQuestion } from '../readers/documents';

export interface Trial {
  question: DocumentQuestion;
  hits: Hit[];
  ranking: string[];
  answer: Answer;
}

function missedMeasures(trial: Trial): string[] {
  const { question, answer } = trial;
  const missed =
    question.kind === 'unanswerable'
      ? { abstain: answer.found, precision: answer.found, silent: answer.found || answer.related.length > 0 }
      : {
          'top 3': !isInTop3(trial),
          replaced: question.kind === 'superseded' && !isReplaced(trial),
          shown: !isShown(trial),
          answered: !isAnswered(trial),
          precision: answer.found && !isAnswered(trial),
        };
  return Object.entries(missed).flatMap(([measure, isMissed]) => (isMissed ? [measure] : []));
}

export function outcomeOf({ found, related, confidence }: Answer): string {
  const unsure = related.length ? 'related' : 'nothing';
  return `${found ? 'found' : unsure}, confidence ${confidence.toFixed(2)}`;
}

/** Lists hits in order. A star marks an excerpt that holds one of the needles. */
export function listHits(project: Project, hits: Hit[], ...needles: (string | null | undefined)[]): string {
  const describe = (hit: Hit): string => {
    const star = needles.some((needle) => holdsNeedle([hit], needle)) ? '*' : '';
    return `${star}${project.nameOf(hit)}:${hit.lines.join('-')} ${hit.score.toFixed(3)}`;
  };
  return hits.map(describe).join(', ') || 'none';
}

export function describeMiss(project: Project, trial: Trial): string | undefined {
  const { question, answer, hits } = trial;
  const missed = missedMeasures(trial);
  if (missed.length === 0) return undefined;
  return [
    `MISS ${missed.join(', ')} [${question.kind}; ${outcomeOf(answer)}] ${question.question}`,
    ...(question.needle ? [`  wanted: ${question.files.join(' or ')} "${question.needle}"`] : []),
    `  hits:   ${listHits(project, hits.slice(0, 5), question.needle)}`,
    `  shown:  ${listHits(project, [...answer.citations, ...answer.related], question.needle)}`,
  ].join('\n');
}
