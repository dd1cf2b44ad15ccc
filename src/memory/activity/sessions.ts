import { HoldoverError } from '../../protocol/api/errors';
import type { NewSession, Session, Timeline } from '../../protocol/projects/activity';
import type { Memory } from '../memory';
import type { Records } from '../ports/store';
import { requireProject } from '../projects/projects';
import { withSimilar } from '../review/similar/similar';
import { newId } from '../values/ids';
import { record } from './activity';

/** Agents seldom end a session. After this long, new work no longer counts as part of it. */
const openForMs = 12 * 3_600_000;

async function requireSession(records: Records, id: string): Promise<Session> {
  const session = await records.journal.session(id);
  if (session) return session;
  throw new HoldoverError('not_found', `There is no session ${id}.`);
}

export async function openSession(memory: Memory, tx: Records, input: NewSession, id = newId('s')): Promise<Session> {
  await requireProject(tx, input.project_id);
  const session: Session = {
    id,
    project_id: input.project_id,
    agent_id: input.agent_id ?? null,
    bootstrap_query: input.bootstrap_query ?? null,
    bootstrap_answer: null,
    started_at: memory.now(),
    ended_at: null,
  };
  await tx.journal.insertSession(session);
  const message = session.bootstrap_query || 'General briefing';
  await record(memory, tx, { ...session, type: 'session.started', message, session_id: id });
  return session;
}

export function startSession(memory: Memory, input: NewSession): Promise<Session> {
  return memory.store.transaction((tx) => openSession(memory, tx, input));
}

export function endSession(memory: Memory, id: string, bootstrapAnswer: string | null): Promise<Session> {
  return memory.store.transaction(async (tx) => {
    const open = await requireSession(tx, id);
    const ended = {
      ...open,
      bootstrap_answer: bootstrapAnswer ?? open.bootstrap_answer,
      ended_at: open.ended_at ?? memory.now(),
    };
    await tx.journal.updateSession(ended);
    if (!open.ended_at) await record(memory, tx, { ...ended, type: 'session.ended', message: 'Ended', session_id: id });
    return ended;
  });
}

/** The session that a piece of work belongs to: the one it names, or else the one that its agent has open. */
export async function sessionFor(
  memory: Memory,
  records: Records,
  work: { project_id: string; agent_id?: string | null; session_id?: string | null },
): Promise<string | null> {
  if (work.session_id) {
    if ((await requireSession(records, work.session_id)).project_id === work.project_id) return work.session_id;
    throw new HoldoverError('invalid_input', `Session ${work.session_id} belongs to another project.`);
  }
  const { journal } = records;
  const latest =
    (await journal.latestSession(work.project_id, work.agent_id ?? null)) ??
    (await journal.latestSession(work.project_id, null));
  const isOpen = latest && !latest.ended_at && Date.parse(memory.now()) - Date.parse(latest.started_at) < openForMs;
  return isOpen ? latest.id : null;
}

export async function timelineOf(memory: Memory, id: string): Promise<Timeline> {
  const { store } = memory;
  return {
    ...(await requireSession(store, id)),
    questions: await store.usage.inSession(id),
    checkpoints: await withSimilar(memory, await store.checkpoints.inSession(id)),
    activity: await store.journal.activityInSession(id),
  };
}
