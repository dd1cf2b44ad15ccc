import type { Handover } from '../../protocol/agents/handover';
import type { Reminder, ReminderRequest, ReminderReset } from '../../protocol/agents/reminder';
import { HoldoverError } from '../../protocol/api/errors';
import type { Note } from '../../protocol/notes/note';
import { record } from '../activity/activity';
import { openSession, sessionFor } from '../activity/sessions';
import { listHandovers, ownHandovers } from '../handover/reading';
import { asksToResume, takesUpWork } from '../handover/resuming';
import { conversationEntry, conversationKey, conversationsIn, removeExpired } from '../handover/shelves';
import type { Memory } from '../memory';
import type { Records } from '../ports/store';
import { knownProjectId, requireProject } from '../projects/projects';
import { keepGiven, removeOldGiven } from './not-useful';
import type { Offer } from './offer';
import { offersFor } from './offers';
import { wordHandovers, wordNotes } from './wording';

interface Found {
  offers: Offer[];
  handovers: Handover[];
}

const nothing: Reminder = { context: '', notes: [], handover_ids: [] };
const maxMarks = 2_000;

/** A note that was edited, or whose code has changed, is news again. */
const noteMark = (subagent: string | undefined, { id, revision, state }: Note): string =>
  [subagent, id, revision, state].join(' ');

async function projectOf(memory: Memory, { project_id, locator }: ReminderRequest): Promise<string | null> {
  if (project_id) return (await requireProject(memory.store, project_id)).id;
  if (locator) return knownProjectId(memory, locator);
  throw new HoldoverError('invalid_input', 'Give project_id or locator.');
}

async function find(memory: Memory, project_id: string, request: ReminderRequest): Promise<Found> {
  const { prompt = '' } = request;
  const offers = asksToResume(prompt) ? [] : await offersFor(memory, project_id, request);
  if (!takesUpWork(prompt)) return { offers, handovers: [] };
  // In the middle of its own work, "continue" means that work.
  const key = conversationKey(memory, project_id, request.conversation_id ?? '');
  const isAtWork = (await ownHandovers(memory, memory.store, project_id)).some(
    ({ value }) => value.conversation === key,
  );
  return { offers, handovers: isAtWork ? [] : await listHandovers(memory, { project_id }) };
}

/** Words what is new to a conversation that was given `marks`, and returns the marks of that too. */
function compose(request: ReminderRequest, found: Found, marks: string[]): Reminder & { marks: string[] } {
  const markOf = (id: string): string => [request.subagent_id, id].join(' ');
  const offerMark = ({ note }: Offer): string => noteMark(request.subagent_id, note);
  const handovers = found.handovers.filter(({ id }) => !marks.includes(markOf(id)));
  const handover_ids = handovers.map(({ id }) => id);
  const { context, given } = wordNotes(
    request,
    found.offers.filter((offer) => !marks.includes(offerMark(offer))),
  );
  const notes = given.map(({ note: { id, title, state }, reason }) => ({ note_id: id, title, state, reason }));
  return {
    context: [handovers.length > 0 && wordHandovers(handovers), context].filter(Boolean).join('\n\n'),
    notes,
    handover_ids,
    marks: [...handover_ids.map((id) => markOf(id)), ...given.map(offerMark)],
  };
}

async function give(
  memory: Memory,
  tx: Records,
  project_id: string,
  request: ReminderRequest,
  found: Found,
): Promise<Reminder> {
  const { conversation_id, agent_id } = request;
  const conversation = await conversationEntry(memory, tx, project_id, conversation_id ?? '');
  const { marks, ...reminder } = compose(request, found, conversation.value.given);
  let { session_id } = conversation.value;
  if (reminder.context)
    session_id ??=
      (await sessionFor(memory, tx, { project_id, agent_id })) ??
      (await openSession(memory, tx, { project_id, agent_id })).id;
  const event = { project_id, agent_id, session_id, type: 'reminder.given' };
  for (const offer of found.offers) {
    const { id: note_id, title, personal } = offer.note;
    if (!reminder.notes.some((given) => given.note_id === note_id)) continue;
    // Others read the log, so it gets no word of a personal note.
    const message = personal ? 'A personal note' : `${title} (${offer.reason})`;
    await keepGiven(tx, await record(memory, tx, { ...event, note_id, message }), offer);
  }
  if (reminder.handover_ids.length)
    await record(memory, tx, { ...event, message: 'The hand-over (a prompt asked to continue)' });
  if (conversation_id) {
    const given = [...conversation.value.given, ...marks].slice(-maxMarks);
    const value = { ...conversation.value, session_id, given, active_at: memory.now() };
    await conversationsIn(tx).put({ ...conversation, value });
  }
  return reminder;
}

/** What an agent should be told at a prompt, after a failed command, or as it opens a file. */
export async function remind(memory: Memory, request: ReminderRequest, signal: AbortSignal): Promise<Reminder> {
  if ([request.prompt, request.failure, request.files].filter((given) => given !== undefined).length !== 1)
    throw new HoldoverError('invalid_input', 'Give one of prompt, failure and files.');
  const projectId = await projectOf(memory, request);
  if (!projectId) return nothing;
  const found = await find(
    { ...memory, worktreeRoot: memory.worktreeRoot ?? request.locator?.root },
    projectId,
    request,
  );
  // A prompt is noted even so: it shows that the conversation is still at work, and keeps its hand-over.
  if (found.offers.length === 0 && request.prompt === undefined) return nothing;
  // A hook that has given up would lose these notes for the rest of the conversation.
  signal.throwIfAborted();
  try {
    return await memory.store.transaction((tx) => give(memory, tx, projectId, request, found));
  } catch (cause) {
    if (HoldoverError.from(cause).code !== 'storage_full') throw cause;
    return compose(request, found, []);
  }
}

/** The marks of the pinned notes that a session's briefing gave. Its other notes come again when they are needed. */
async function rulesBriefedIn(tx: Records, sessionId: string): Promise<string[]> {
  const [briefing] = await tx.usage.inSession(sessionId);
  const notes = await tx.notes.withIds(briefing?.cited.map(({ note_id }) => note_id) ?? []);
  return notes.filter(({ pinned }) => pinned).map((note) => noteMark(undefined, note));
}

/** At the start of a conversation and after each compaction, when the agent no longer has what it was told. */
export async function resetReminders(memory: Memory, input: ReminderReset): Promise<void> {
  const { project_id, conversation_id } = input;
  await memory.store.transaction(async (tx) => {
    await requireProject(tx, project_id);
    await removeExpired(memory, tx);
    await removeOldGiven(memory, tx);
    const conversation = await conversationEntry(memory, tx, project_id, conversation_id);
    const session_id = input.session_id ? await sessionFor(memory, tx, input) : conversation.value.session_id;
    const given = input.session_id ? await rulesBriefedIn(tx, input.session_id) : [];
    const value = { ...conversation.value, session_id, given, active_at: memory.now() };
    await conversationsIn(tx).put({ ...conversation, value });
  });
  // A prompt is about to follow, and starting the embedder takes longer than its hook waits.
  const totals = await memory.store.index.totals(project_id);
  void memory.vectorSearch?.queryOf(project_id, totals, 'start').catch(() => undefined);
}
