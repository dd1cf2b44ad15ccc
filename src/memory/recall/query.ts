import { withoutStackTrace } from '../text/stack-trace';
import { termsOf, type Word, wordsOf } from '../text/terms';

/** One thing that a question asks about. */
export interface Concept extends Word {
  weight: number;
  /** Taken over from earlier in the conversation. */
  inherited: boolean;
}

export interface Query {
  /** As it was asked, without any stack trace. */
  question: string;
  /** The question, with whatever it refers to. */
  text: string;
  concepts: Concept[];
}

/** Bounds the work for a pasted log or file. */
const maxConcepts = 120;

/** Words that frame a question. An answer seldom repeats them, so missing one counts for little. */
const framing = new Set(
  termsOf(`use get know tell need want happen mean make say go take give thing way kind type sort like currently actually
    really exactly explain describe show find able one something anything anyone up out decide decision choose pick
    reason project long often now still ok okay quickly soon frequently usually normally typically call instead rather
    per via versus vs work apply exist purpose supposed summarise summarize`),
);
const framingWeight = 0.3;

/** What agents wrap around a task when they ask for a briefing. */
const briefingRequest = new Set(
  termsOf(`architectural architecture decisions gotchas conventions recent changes context background pitfalls warnings
    lessons relevant important know aware before start begin work task today going add implement`),
);

/** How much the earlier subject counts in a follow-up, next to a word of the follow-up itself. */
const inheritedWeight = 0.5;

function conceptsOf(text: string, inherited: boolean): Concept[] {
  const words = new Map(wordsOf(text).map((word) => [word.term, word]));
  return [...words.values()].slice(0, maxConcepts).map((word) => ({
    ...word,
    inherited,
    weight: (framing.has(word.term) ? framingWeight : 1) * (inherited ? inheritedWeight : 1),
  }));
}

export function isFraming(concept: Word): boolean {
  return framing.has(concept.term);
}

/** "What about Tigris?" asks the earlier question again, of something else. */
export const swapsSubject =
  /^\W*((?:and |but |so )?(?:what|how) about|and)\b(?! (?:what|which|who|when|where|why|how|is|are|do|does|did|can)\b)/i;

export function queryOf(asked: string, earlierTopic?: string): Query {
  const question = withoutStackTrace(asked);
  const own = conceptsOf(question, false);
  if (!earlierTopic) return { question, text: question, concepts: own };
  const inherited = conceptsOf(earlierTopic, true).filter(({ term }) => !own.some((concept) => concept.term === term));
  return { question, text: `${question} ${earlierTopic}`, concepts: [...own, ...inherited] };
}

/** A task without the request around it. Undefined when nothing is left, as in "What should I know?". */
export function taskQuery(task: string): Query | undefined {
  const concepts = conceptsOf(task, false).filter((concept) => !briefingRequest.has(concept.term));
  return concepts.every(isFraming) ? undefined : { question: task, text: task, concepts };
}
