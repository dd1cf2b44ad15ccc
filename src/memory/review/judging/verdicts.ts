import { limits } from '../../../protocol/api/limits';
import type { ModelReply, Question, Similar } from '../../../protocol/review/checkpoint';
import type { Memory } from '../../memory';
import type { LanguageModel } from '../../ports/language-model';
import { recordCheckpoint, requireCheckpoint } from '../queue';
import { type Comparison, compareOne } from '../similar/similar';
import { verdictPrompt, verdictsIn } from './prompt';

/** Room for a local model to load, and then to think. */
const deadlineMs = 180_000;

/** A verdict is stored where others can read it, so a personal note gets none. */
const isOpen = ({ verdict, personal }: Similar): boolean => !verdict && !personal;

export function needsVerdict({ checkpoint: { status, payload, similar } }: Comparison): boolean {
  return status === 'pending' && !payload.origin && similar.some(isOpen);
}

/** What to ask a model about a checkpoint, unless there is nothing left to judge. */
export async function questionAbout(memory: Memory, id: string): Promise<Question | undefined> {
  const comparison = await compareOne(memory, await requireCheckpoint(memory.store, id));
  if (!needsVerdict(comparison)) return undefined;
  const { checkpoint, matches } = comparison;
  const open = matches.filter((_, at) => isOpen(checkpoint.similar[at] as Similar));
  const notes = open.map(({ known, passage }) =>
    known.content.length > 1_200 ? { ...known, content: passage.text } : known,
  );
  return { prompt: verdictPrompt(checkpoint.payload, notes), basis: open.map(({ basis }) => basis) };
}

/** Keeps the verdicts of a reply that are still about the proposal and its notes as they are. */
export async function takeReply(memory: Memory, { id, basis, reply, model }: ModelReply): Promise<void> {
  const [redacted] = await memory.redact([reply]);
  const verdicts = verdictsIn(redacted?.text ?? '', basis.length, model);
  const { matches } = await compareOne(memory, await requireCheckpoint(memory.store, id));
  const given = matches.flatMap((match) => {
    const verdict = verdicts[basis.indexOf(match.basis)];
    return verdict ? [{ basis: match.basis, note_id: match.note.id, verdict }] : [];
  });
  if (given.length === 0) return;

  await memory.store.transaction(async (tx) => {
    const checkpoint = await requireCheckpoint(tx, id);
    // A reason may quote its note, so none is stored once the note is forgotten.
    const existing = new Set((await tx.index.cardsById(given.map(({ note_id }) => note_id))).map((card) => card.id));
    const earlier = checkpoint.verdicts.filter((old) => !given.some(({ note_id }) => note_id === old.note_id));
    const judged = { ...checkpoint, verdicts: [...earlier, ...given.filter(({ note_id }) => existing.has(note_id))] };
    if (checkpoint.status === 'pending' && (await tx.checkpoints.update(judged, 'pending')))
      await recordCheckpoint(memory, tx, 'judged', judged);
  });
}

/** Rejects with the cause if the model fails. */
export async function judgeWith(memory: Memory, model: LanguageModel, id: string, signal: AbortSignal): Promise<void> {
  const question = await questionAbout(memory, id);
  if (!question) return;
  let reply = '';
  for await (const text of model.write(question.prompt, AbortSignal.any([signal, AbortSignal.timeout(deadlineMs)]))) {
    reply += text;
    if (reply.length > limits.checkpoint) break;
  }
  await takeReply(memory, { id, basis: question.basis, reply: reply.toWellFormed(), model: model.name });
}
