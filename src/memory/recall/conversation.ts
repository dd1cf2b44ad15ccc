import { HoldoverError } from '../../protocol/api/errors';
import { record } from '../activity/activity';
import type { Memory } from '../memory';
import type { PastTurn, Records, Turn } from '../ports/store';
import { clip } from '../text/clip';
import { termsOf, wordsOf } from '../text/terms';
import { textOf } from './excerpt';
import { isName } from './gaps';
import { pick } from './picking';
import { isFraming, type Query, queryOf, swapsSubject } from './query';
import { rank, type Scope } from './ranking';

const continues =
  /^\W*(and|but|so|also|then|what about|how about|what else|anything else|tell me more|more details?|go on|elaborate)\b/i;
const pronoun = /\b(it|its|it's|they|them|their|theirs|he|him|his|she|her|those|these|the same)\b/i;
/** "That" points back in "Why is that?" and "Who set that limit?", but not in "the job that runs nightly". */
const demonstrative =
  /(^|\b(is|was|does|did|do|about|for|of|in|on|to|with|why|will|would|can|has|set|fix|change|chose|decided|made)\s+)(that|this)\b(?! (project|repo|repository|codebase)\b)|\b(that|this|there)\W*$/i;
/** With more words of its own before it than this, a pronoun more likely stands for one of them. */
const maxWordsBeforePronoun = 2;
/** A question with more words than this brings its own subject. */
const maxSideWords = 2;
const maxTopic = 400;

function subjectWords(text: string): number {
  return wordsOf(text).filter((word) => !isFraming(word)).length;
}

export function refersBack(question: string): boolean {
  if (continues.test(question) || subjectWords(question) === 0) return true;
  const reference = pronoun.exec(question) ?? demonstrative.exec(question);
  return reference !== null && subjectWords(question.slice(0, reference.index)) <= maxWordsBeforePronoun;
}

export async function lastTurnOf(records: Records, projectId: string, conversationId: string): Promise<PastTurn> {
  const turn = await records.journal.lastTurn(conversationId);
  if (turn?.project_id === projectId) return turn;
  const message = `There is no conversation ${conversationId} in this project.`;
  throw new HoldoverError('not_found', message, 'Ask without it to start a new one.');
}

export function endConversation({ store }: Memory, id: string, how: 'reset' | 'close'): Promise<void> {
  return store.transaction(async ({ journal }) => {
    const turn = await journal.lastTurn(id);
    if (!turn) throw new HoldoverError('not_found', `There is no conversation ${id}.`, 'It may be closed already.');
    await journal[`${how}Conversation`](turn.project_id, id);
  });
}

/**
 * Whether a question of one or two words names a subject, as "What is the bastion?" does, and not a side of the
 * earlier one, as "Which version?" does. The notes tell: a subject is in a title, or stands whole in one sentence.
 */
async function hasOwnSubject(memory: Memory, question: string, scope: Scope): Promise<boolean> {
  const { query, notes } = await rank(memory, queryOf(question), { ...scope, limit: 3, depth: 1 });
  const words = query.concepts.filter((concept) => !isFraming(concept));
  if (words.some((word) => isName(word, question))) return true;
  if (words.length > 1 && words.every(({ passages }) => passages === 0)) return true;
  return notes.flat().some((ranked) => {
    const title = wordsOf(ranked.note.title).filter(({ text }) => /\p{L}/u.test(text));
    const inTitle = words.filter(({ term }) => title.some((word) => word.term === term)).length;
    if (words.length === 1) return inTitle > 0 && title.length <= 2;
    const { focus } = pick(query, ranked);
    const sentence = termsOf(`${ranked.note.title}\n${textOf(ranked.passage, { first: focus, last: focus })}`);
    return inTitle * 2 >= title.length || words.every(({ term }) => sentence.includes(term));
  });
}

/** The first name of a question, such as "Cloudflare R2". An abbreviation is less likely to be its subject. */
function subjectOf(question: string): string | undefined {
  const names = [...question.matchAll(/(?<=\S\s+)`?\p{Lu}[\w-]+(?: \p{Lu}[\w-]+)*`?|`[^`]+`|\b\w+_\w+(?:\(\))?/gu)];
  return (names.find(([name]) => /\p{Ll}/u.test(name)) ?? names[0])?.[0];
}

/**
 * "What about Tigris?" in full: the earlier question with this name for its own. A plain word may stand for any
 * word of that question, so all of them are kept.
 */
function swapped(question: string, previous: PastTurn): Query {
  const isSide = !swapsSubject.test(previous.question) && refersBack(previous.question);
  const earlier = isSide ? previous.question : previous.topic;
  const words = wordsOf(question).filter((word) => !isFraming(word));
  const name = words.map(({ text }) => text).join(' ');
  const replaced = isSide ? pronoun.exec(earlier)?.[0] : subjectOf(earlier);
  if (replaced && name && words.every((word) => isName(word, question)))
    return queryOf(earlier.replace(isSide ? pronoun : replaced, () => name));
  return queryOf(question, isSide ? `${previous.question} ${previous.topic}` : previous.topic);
}

/** What a question asks, given the turn before it. */
export async function queryInConversation(
  memory: Memory,
  question: string,
  previous: PastTurn | undefined,
  scope: Scope,
): Promise<Query> {
  if (!previous?.topic) return queryOf(question);
  if (swapsSubject.test(question)) return swapped(question, previous);
  const followsOn =
    refersBack(question) || (subjectWords(question) <= maxSideWords && !(await hasOwnSubject(memory, question, scope)));
  return queryOf(question, followsOn ? previous.topic : undefined);
}

/** A follow-up that only asks about a side of the subject leaves it as it was. "And production?" moves it. */
export function topicOf(query: Query, previous?: PastTurn): string {
  const isSide = query.text !== query.question && !swapsSubject.test(query.question);
  return previous && isSide ? previous.topic : clip(query.text, maxTopic);
}

/** Keeps a turn, with anything else that `also` writes. A full disk costs the record, never the answer. */
export async function keepTurn(
  memory: Memory,
  turn: Omit<Turn, 'created_at'>,
  also: (tx: Records) => Promise<unknown> = (tx) =>
    record(memory, tx, { ...turn, type: 'question.asked', message: turn.question }),
): Promise<void> {
  try {
    await memory.store.transaction(async (tx) => {
      await also(tx);
      await tx.journal.insertTurn({ ...turn, created_at: memory.now() });
    });
  } catch (cause) {
    if (HoldoverError.from(cause).code !== 'storage_full') throw cause;
  }
}
