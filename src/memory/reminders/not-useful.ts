import type { ReminderMark } from '../../protocol/agents/reminder';
import { HoldoverError } from '../../protocol/api/errors';
import type { Activity, Timeline } from '../../protocol/projects/activity';
import { keptDays } from '../handover/shelves';
import type { Memory } from '../memory';
import { isPersonalProject, personalProjectId } from '../notes/personal-project';
import type { Entry } from '../ports/shelf';
import type { Records } from '../ports/store';
import { daysBefore } from '../values/time';
import type { Embedding } from '../vectors/vector-search';
import type { Offer } from './offer';
import { type Cue, givenIn, notUsefulIn, reminderIdOf, type StoredReminder } from './shelves';

/** How close two prompts must be to count as alike: whatever their words, and when the same words bring the note. */
const alike = { inMeaning: 0.65, inWords: 0.35 };

const maySee = ({ actor }: Memory, { project_id }: Entry<StoredReminder>): boolean =>
  !isPersonalProject(project_id ?? '') || project_id === personalProjectId(actor);

function isAlike(marked: Cue, { cue, meaning }: Offer, embedder: string | undefined): boolean {
  if (marked.path !== undefined || cue.path !== undefined) return marked.path === cue.path;
  const hasNoNewWord = (cue.terms ?? []).every((term) => marked.terms?.includes(term));
  if (!meaning || !marked.meaning || marked.meaning.embedder !== embedder)
    return hasNoNewWord && Boolean(cue.terms?.length);
  const similarity = meaning.similarity(new Int8Array(Buffer.from(marked.meaning.vector, 'base64')));
  return similarity >= (hasNoNewWord ? alike.inWords : alike.inMeaning);
}

export async function withoutNotUseful({ store }: Memory, projectId: string, offers: Offer[]): Promise<Offer[]> {
  const marks: StoredReminder[] = [];
  for (const id of new Set(offers.map(({ note }) => note.project_id)))
    for (const { value } of await notUsefulIn(store).all(id)) if (value.given_in === projectId) marks.push(value);
  const embedder = marks.length ? (await store.vectors.embedder())?.id : undefined;
  return offers.filter(
    (offer) => !marks.some(({ note_id, cue }) => note_id === offer.note.id && isAlike(cue, offer, embedder)),
  );
}

async function storedMeaning(tx: Records, meaning: Embedding | undefined): Promise<Cue['meaning']> {
  const embedder = meaning && (await tx.vectors.embedder());
  return embedder ? { vector: Buffer.from(meaning.vector).toString('base64'), embedder: embedder.id } : undefined;
}

export async function keepGiven(tx: Records, event: Activity, { note, cue, meaning }: Offer): Promise<void> {
  // It may have been forgotten while the prompt was with the embedder.
  if ((await tx.index.cardsById([note.id])).length === 0) return;
  const given = { note_id: note.id, given_in: event.project_id, given_at: event.created_at };
  const value = { ...given, cue: { ...cue, meaning: await storedMeaning(tx, meaning) } };
  await givenIn(tx).put({ id: reminderIdOf(event), project_id: note.project_id, value, quotes: [note.id] });
}

export async function removeOldGiven(memory: Memory, tx: Records): Promise<void> {
  const oldest = daysBefore(memory.now(), keptDays);
  for (const { id, value } of await givenIn(tx).all()) if (value.given_at <= oldest) await givenIn(tx).remove(id);
}

async function stored(
  memory: Memory,
  records: Records,
  id: string,
): Promise<{ entry: Entry<StoredReminder>; not_useful: boolean } | undefined> {
  const marked = await notUsefulIn(records).get(id);
  const entry = marked ?? (await givenIn(records).get(id));
  return entry && maySee(memory, entry) ? { entry, not_useful: marked !== undefined } : undefined;
}

/** Stops a reminder's note from coming for the like of what brought it, or takes that back. */
export function markReminder(memory: Memory, { id, not_useful }: ReminderMark): Promise<ReminderMark> {
  return memory.store.transaction(async (tx) => {
    const entry = (await stored(memory, tx, id))?.entry;
    if (!entry)
      throw new HoldoverError('not_found', `There is no reminder ${id}.`, `One can be marked for ${keptDays} days.`);
    const [from, to] = not_useful ? [givenIn(tx), notUsefulIn(tx)] : [notUsefulIn(tx), givenIn(tx)];
    await from.remove(id);
    await to.put({ ...entry, quotes: [entry.value.note_id] });
    return { id, not_useful };
  });
}

/** Adds to each reminder that can be marked what a caller needs to do so. */
export async function withMarks(memory: Memory, timeline: Timeline): Promise<Timeline> {
  const activity: Timeline['activity'] = [];
  for (const event of timeline.activity) {
    const id = event.type === 'reminder.given' && event.note_id ? reminderIdOf(event) : undefined;
    const found = id ? await stored(memory, memory.store, id) : undefined;
    activity.push(found ? { ...event, reminder: { id: found.entry.id, not_useful: found.not_useful } } : event);
  }
  return { ...timeline, activity };
}
