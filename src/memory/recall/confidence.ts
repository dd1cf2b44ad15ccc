import { allTermsOf } from '../ports/passage-index';
import { withDate } from '../text/period';
import { isIdentifier, wordsOf } from '../text/terms';
import { textOf } from './excerpt';
import { pick } from './picking';
import { isFraming, swapsSubject } from './query';
import type { RankedPassage, Ranking } from './ranking';
import { mentions, type WeightedConcept } from './weights';

type Asked = Pick<Ranking, 'query' | 'period'>;

/** What is known of a passage as the answer to a question, each from 0 to 1. */
export interface Signals {
  similarity: number;
  /**
   * 1 if it has every word that the question is about, and a figure if one is asked for. A passage that lacks a word
   * is most often about a neighbouring case.
   */
  complete: number;
}

export type CertaintyModel = Signals & { bias: number };

/** A logistic regression. `npm run bench -- --only certainty` fits it, and says how it does on a corpus left out. */
export const fitted: CertaintyModel = { bias: -1.78, similarity: 2.73, complete: 4.42 };
/** Lowering this answers more questions, and more of those that memory cannot answer. */
export const leastSure = 0.93;
/** How many of the best passages may be the answer. */
export const contenders = 3;
/** Stands in without vectors: what a passage that has the question's words usually reaches. */
const usualSimilarity = 0.5;
const leastForOneWord = 0.3;
const shortestMessage = 4;

const asksForFigure =
  /\bhow (?:many|much|long|often|big|large|wide|old|fast|frequently)\b|\b(?:what|which)(?:'s| is| are)?(?: the)? (?:max(?:imum)?|min(?:imum)?)\b|\b(?:what|which) (?:port|time)\b|\b(?:what|which)(?:'s| is| are) the (?:port|time)(?= (?:of|for|to|that|number|limit)\b|\W*$)/i;
const asksForTime = /\bhow (?:often|frequently)\b/i;
const time =
  /\d ?(?:ms|s|m|h|d)\b|(?:second|minute|hour|day|night|week|month|quarter|year)(?:s|ly)?\b|\b(?:daily|every|each|whenever|once|twice|times|mins?|secs?)\b/i;
const figure =
  /(?<![\w/.-])v?\d|\b(?:one|two|three|four|five|six|seven|eight|nine|ten|eleven|twelve|\w+teen|(?:twen|thir|for|fif|six|seven|eigh|nine)ty|hundred|thousand|million|dozen|an? (?:second|minute|hour|day|week|month|year)|half|once|twice|every|each|daily|nightly|weekly|hourly|monthly|yearly|noon|midnight|until|never|forever)\b/i;

/**
 * The words that the question is about, and that the passage does not have. Those of the question before count too,
 * since any of them may be the subject.
 */
export function missingFrom({ query, period }: Asked, { passage, note }: RankedPassage): WeightedConcept[] {
  const terms = new Set(allTermsOf(passage));
  const has = withDate((term) => terms.has(term), period, note.date);
  const subject = query.concepts.filter((concept) => !isFraming(concept));
  const telling = subject.every(({ isAssumed }) => isAssumed) ? subject : subject.filter(({ isAssumed }) => !isAssumed);
  return telling.filter((concept) => mentions(concept, has) < 0.5);
}

const spelled = (text: string): string[] => wordsOf(text).map(({ term }) => term);

/** A pasted error goes on with details of the day. It is the passage's own if that quotes most of it to the letter. */
function quotesMessage(question: string, { passage }: RankedPassage): boolean {
  const asked = spelled(question);
  return (
    !question.includes('?') &&
    [...passage.text.matchAll(/(?<=^```.*\n).+|`[^`\n]+`/gm)].some(([quoted]) => {
      const words = spelled(quoted);
      const isMost = words.length >= Math.max(shortestMessage, asked.length / 2);
      return isMost && ` ${asked.join(' ')} `.includes(` ${words.join(' ')} `);
    })
  );
}

function lacksFigure({ query }: Asked, ranked: RankedPassage): boolean {
  const { note, passage } = ranked;
  const asked = swapsSubject.test(query.question) ? query.text : query.question;
  if (!asksForFigure.test(asked)) return false;
  const { focus, last } = pick(query, ranked);
  const near = textOf(passage, { first: focus, last: Math.min(focus + 1, last) }).replace(/^\d+\. /gm, '');
  return !(asksForTime.test(asked) ? time : figure).test(
    note.kind === 'imported' ? near : `${note.title}\n${passage.text}`,
  );
}

/** One word is found in passing in many places. */
function isPassingMention({ query }: Asked, { similarity = usualSimilarity }: RankedPassage): boolean {
  const [only, second] = query.concepts.filter((concept) => !isFraming(concept));
  return !second && !(only && isIdentifier(only)) && similarity < leastForOneWord;
}

export function signalsOf(asked: Asked, ranked: RankedPassage): Signals {
  const hasWords = missingFrom(asked, ranked).length === 0 || quotesMessage(asked.query.question, ranked);
  const isComplete = hasWords && ranked.coverage > 0 && !lacksFigure(asked, ranked) && !isPassingMention(asked, ranked);
  return { similarity: ranked.similarity ?? usualSimilarity, complete: Number(isComplete) };
}

/** The chance that the passage answers the question. */
export function confidenceOf({ similarity, complete }: Signals, model = fitted): number {
  const sum = model.bias + model.similarity * similarity + model.complete * complete;
  return 1 / (1 + Math.exp(-sum));
}
