import { HoldoverError } from '../../protocol/api/errors';
import { record } from '../activity/activity';
import type { Memory } from '../memory';
import type { PastTurn, Records, Turn } from '../ports/store';
import { clip } from '../text/clip';
import { wordsOf } from '../text/terms';
import { isFraming, type Query, queryOf } from './query';

const continues = /^\W*(and|but|so|also|then|what about|how about|what else|anything else|tell me more)\b/i;
const pronoun = /\b(it|its|it's|they|them|their|theirs|he|him|his|she|her|those|these|the same)\b/i;
/** "That" points back in "Why is that?" and "Who set that limit?", but not in "the job that runs nightly". */
const demonstrative =
  /(^|\b(is|was|does|did|do|about|for|of|in|on|to|with|why|will|would|can|has|set|fix|change|chose|decided|made)\s+)(that|this)\b(?! (project|repo|repository|codebase)\b)|\b(that|this|there)\W*$/i;
/** With more words of its own before it than this, a pronoun more likely stands for one of them. */
const maxWordsBeforePronoun = 2;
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

/** What a question asks, given the turn before it. */
export function queryInConversation(question: string, previous: PastTurn | undefined): Query {
  return queryOf(question, previous?.topic && refersBack(question) ? previous.topic : undefined);
}

export function topicOf(query: Query): string {
  return clip(query.text, maxTopic);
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
