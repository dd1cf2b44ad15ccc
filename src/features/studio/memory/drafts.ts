import { z } from 'zod';
import type { Memory } from '../../../memory/memory';
import type { Shelf } from '../../../memory/ports/shelf';
import type { Records } from '../../../memory/ports/store';
import { newId } from '../../../memory/values/ids';
import { daysBefore } from '../../../memory/values/time';
import { HoldoverError } from '../../../protocol/api/errors';
import { requireStillKnown } from '../../shared/memory/artifacts';
import type { Artifact } from '../../shared/protocol/artifact';
import type { Draft, DraftReplies } from '../protocol/studio';
import type { WriteDeck } from './deck';
import { type Outline, outline as outlineSchema } from './outline';
import { type LocalSubject, outlineOf } from './outlining';
import { promptsFor } from './prose/batches';
import { applyReplies } from './prose/wording';
import { publish } from './publishing';

/** Outlines that wait for a model, with what it has replied so far. Replies are checked against what it was given. */
const keptDraft = z.object({ outline: outlineSchema, replies: z.array(z.string()), created_at: z.string() });

const draftsOf = (records: Records): Shelf<z.infer<typeof keptDraft>> => records.shelf('artifact-drafts', keptDraft);

/** Stores a draft, and clears away those that are a day old. */
export function keepDraft(memory: Memory, id: string, outline: Outline, replies: string[] = []): Promise<void> {
  const [{ project_id }, created_at] = [outline, memory.now()];
  const quotes = [...outline.noteIds, ...outline.successorIds];
  return memory.store.transaction(async (tx) => {
    await requireStillKnown(tx, quotes);
    for (const earlier of await draftsOf(tx).all(project_id))
      if (earlier.value.created_at < daysBefore(created_at, 1)) await draftsOf(tx).remove(earlier.id);
    await draftsOf(tx).put({ id, project_id, quotes, value: { outline, replies, created_at } });
  });
}

export const dropDraft = ({ store }: Memory, id: string): Promise<void> =>
  store.transaction((tx) => draftsOf(tx).remove(id));

/** The replies that a draft holds, by their prompts. A prompt whose notes have changed since finds none. */
export async function repliesIn({ store }: Memory, id: string): Promise<Map<string, string>> {
  const draft = (await draftsOf(store).get(id))?.value;
  const prompts = draft ? promptsFor(draft.outline) : [];
  return new Map(draft?.replies.map((reply, at) => [prompts[at]?.user ?? '', reply]));
}

export async function draftArtifact(memory: Memory, subject: LocalSubject): Promise<Draft> {
  const [id, outline] = [newId('d'), await outlineOf(memory, subject)];
  await keepDraft(memory, id, outline);
  return { id, prompts: promptsFor(outline) };
}

export async function finishDraft(
  memory: Memory,
  { id, ...written }: DraftReplies,
  writeDeck: WriteDeck,
): Promise<Artifact> {
  const draft = await draftsOf(memory.store).get(id);
  if (!draft) {
    const hint = 'A draft goes when it is finished, a day old, or one of its notes is forgotten. Start again.';
    throw new HoldoverError('not_found', `There is no draft ${id}.`, hint);
  }
  const artifact = await publish(memory, id, await applyReplies(draft.value.outline, written), writeDeck);
  await dropDraft(memory, id);
  return artifact;
}
