import { clip } from '../../../../memory/text/clip';
import { CheckedReply } from '../../../../memory/writing/checked-reply';
import { statementsIn } from '../../../../memory/writing/reply-statements';
import { isSupported } from '../../../../memory/writing/support';
import { withoutThinking } from '../../../../protocol/models/model-reply';
import type { Hit } from '../../../../protocol/recall/answer';
import { modelWork } from '../../protocol/limits';
import { keyOf } from '../formats/sources';
import { type Card, type Fact, factsOf } from '../outline';
import { plainText } from '../reading/plain';
import type { Batch } from './batches';

/** How many of a model's statements the passages bore out, and how many they did not. */
export interface Tally {
  kept: number;
  dropped: number;
}

const statementLength = 600;
const wrongAnswers = { least: 2, most: 3 };

const wordsIn = (statement: string): string =>
  clip(plainText(statement.replace(/^\s*([-*+]|\d+[.)])\s|\s{0,4}\[\d+(, ?\d+)*\]/g, '')), statementLength);

const holds = ({ sources }: Fact, hit: Hit): boolean => sources.some((own) => keyOf(own) === keyOf(hit));

function checked(statement: string, passages: Hit[]): Fact | undefined {
  const reply = new CheckedReply(passages, Infinity);
  reply.add(statement);
  const sources = passages.filter((hit) => reply.citations.some((cited) => keyOf(cited) === keyOf(hit)));
  const text = wordsIn(statement);
  return text && sources.length > 0 ? { text, items: [], sources } : undefined;
}

/** The supported statements of a reply, by paragraph. */
async function paragraphsIn(reply: string, { passages }: Batch, tally: Tally): Promise<Fact[][]> {
  const paragraphs: Fact[][] = [[]];
  for await (const statement of statementsIn([withoutThinking(reply).replace(/^#.*/gm, '')], modelWork.replyLength)) {
    if (/^\s*\n\s*\n/.test(statement)) paragraphs.push([]);
    const fact = checked(statement, passages);
    if (fact) paragraphs.at(-1)?.push(fact);
    tally[fact ? 'kept' : 'dropped']++;
  }
  return paragraphs.filter(({ length }) => length > 0);
}

/** Puts a reply's words into the batch: as its theme's account, or else in place of each quote that it cites. */
export async function reword(batch: Batch, reply: string, tally: Tally): Promise<void> {
  const { theme, entries } = batch;
  const paragraphs = await paragraphsIn(reply, batch, tally);
  if (theme) {
    theme.prose = [...(theme.prose ?? []), ...paragraphs];
    return;
  }
  for (const quote of entries.flatMap(factsOf)) {
    const own = paragraphs.flat().find(({ sources: [first] }) => first && holds(quote, first));
    if (own) Object.assign(quote, { areSteps: false, code: undefined, table: undefined }, own);
  }
}

function cardIn(line: string, { passages, entries }: Batch, isQuiz: boolean): Card | undefined {
  const [asked = '', right = '', ...others] = line.replace(/^\s*\||\|\s*$/g, '').split('|');
  const answer = checked(`${right} ${line.match(/\[\d+(, ?\d+)*\]/g)?.join(' ') ?? ''}`, passages);
  const question = wordsIn(asked);
  if (!answer || !question || !isSupported(`${question} ${answer.text}`, answer.sources)) return undefined;
  const differs = (option: string): boolean => option !== '' && option.toLowerCase() !== answer.text.toLowerCase();
  const wrong = isQuiz ? [...new Set(others.map(wordsIn))].filter(differs).slice(0, wrongAnswers.most) : [];
  if (isQuiz && wrong.length < wrongAnswers.least) return undefined;
  const cited = entries.filter((entry) =>
    factsOf(entry).some((fact) => answer.sources.some((hit) => holds(fact, hit))),
  );
  return { question, answer, wrong, caveat: cited.find(({ caveat }) => caveat)?.caveat };
}

/** The cards of a reply whose answers the passages bear out. */
export function cardsIn(batch: Batch, reply: string, tally: Tally, isQuiz: boolean): Card[] {
  return withoutThinking(reply)
    .split('\n')
    .filter((line) => line.includes('|'))
    .flatMap((line) => {
      const card = cardIn(line, batch, isQuiz);
      tally[card ? 'kept' : 'dropped']++;
      return card ?? [];
    });
}
