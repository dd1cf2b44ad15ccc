import type { LanguageModel, Prompt } from '../../../../memory/ports/language-model';
import { HoldoverError } from '../../../../protocol/api/errors';
import { modelWork } from '../../protocol/limits';
import type { DraftReplies } from '../../protocol/studio';
import { counted } from '../formats/rendering';
import { entriesOf, type Outline } from '../outline';
import { oneLine } from '../reading/plain';
import { batchesOf, promptsFor } from './batches';
import { cardsIn, reword, type Tally } from './replies';

export type Written = Omit<DraftReplies, 'id'>;

export interface Asking {
  signal: AbortSignal;
  /** What an earlier run was told, by prompt. */
  known: Map<string, string>;
  progress(message: string, done: number, total: number): Promise<void>;
  keep(replies: string[]): Promise<void>;
}

async function replyTo(prompt: Prompt, model: LanguageModel, signal: AbortSignal): Promise<string> {
  let reply = '';
  for await (const token of model.write(prompt, signal)) {
    reply += token;
    if (reply.length >= modelWork.replyLength) break;
  }
  return reply.slice(0, modelWork.replyLength).toWellFormed();
}

/** Gives the model each prompt in turn, and stops at its first failure. */
export async function askModel(model: LanguageModel, outline: Outline, asking: Asking): Promise<Written> {
  const { signal, known, progress, keep } = asking;
  const prompts = promptsFor(outline);
  const replies: string[] = [];
  for (const prompt of prompts) {
    await progress(`Writing with ${model.name}`, replies.length, prompts.length);
    try {
      replies.push(known.get(prompt.user) ?? (await replyTo(prompt, model, signal)));
    } catch (cause) {
      signal.throwIfAborted();
      return { model: model.name, replies, failure: HoldoverError.from(cause).explanation };
    }
    if (!known.has(prompt.user)) await keep(replies);
  }
  return { model: model.name, replies };
}

function noticesOn({ model, failure }: Written, { kept, dropped }: Tally): string[] {
  if (kept + dropped === 0 && !failure) return [`${model} wrote nothing, so the notes are quoted.`];
  if (kept === 0) return [failure ?? `The notes do not support what ${model} wrote.`, 'The notes are quoted instead.'];
  const left = `Left out: ${counted(dropped, 'statement')} by ${model} that the notes do not support.`;
  return [...(dropped ? [left] : []), ...(failure ? [failure, 'The model did not write the rest.'] : [])];
}

/** The outline in a model's words, as far as the notes bear them out. */
export async function applyReplies(quoted: Outline, written: Written): Promise<Outline> {
  const outline = structuredClone(quoted);
  const { kind } = outline;
  const batches = batchesOf(outline);
  const tally = { kept: 0, dropped: 0 };
  for (const [at, batch] of batches.entries()) {
    const reply = written.replies[at] ?? '';
    if (kind !== 'quiz' && kind !== 'flashcards') await reword(batch, reply, tally);
    else outline.cards = [...(outline.cards ?? []), ...cardsIn(batch, reply, tally, kind === 'quiz')];
  }
  const model = oneLine(written.model);
  if (kind === 'quiz' && tally.kept === 0) {
    const cause = written.failure ?? `${model} wrote no question that the notes support.`;
    throw new HoldoverError(
      'unavailable',
      `There is no quiz. ${cause}`,
      'Try again, or make flashcards, which need no model.',
    );
  }
  const asked = batches.flatMap(({ entries }) => entries).length;
  const isCut = tally.kept > 0 && entriesOf(outline).filter(({ isSuperseded }) => !isSuperseded).length > asked;
  const cut = isCut ? [`${model} was given the first ${asked} entries. The rest are quoted.`] : [];
  const notices = [...outline.notices, ...noticesOn({ ...written, model }, tally), ...cut];
  return { ...outline, notices, model: tally.kept ? model : undefined };
}
