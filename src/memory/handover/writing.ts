import { hash } from 'node:crypto';
import type {
  Handover,
  HandoverEdit,
  HandoverFacts,
  HandoverWriter,
  NewHandover,
} from '../../protocol/agents/handover';
import { HoldoverError } from '../../protocol/api/errors';
import { record } from '../activity/activity';
import { worktreeOf } from '../anchors/worktree-choice';
import type { Memory } from '../memory';
import type { Entry } from '../ports/shelf';
import type { Records } from '../ports/store';
import { projectForWrite, requireProject } from '../projects/projects';
import { newId } from '../values/ids';
import { contentFrom } from './facts';
import { branchOf, describeHandover, ownHandovers, requireHandover } from './reading';
import {
  authorOf,
  conversationEntry,
  conversationKey,
  conversationsIn,
  handoversIn,
  removeExpired,
  type StoredHandover,
} from './shelves';

type Stored = Entry<StoredHandover>;
type Place = Pick<StoredHandover, 'branch' | 'commit'>;

/** A branch's hand-overs, as one writer finds them. */
interface Standing {
  conversation: string | null;
  own: Stored[];
  /** Left before the writer began, by one who has not worked since. */
  earlier: Stored[];
  /** Left by others who are at work at the same time. */
  alongside: Stored[];
  isAlone: boolean;
}

const maxOnBranch = 3;
const maxFiles = 50;

const isFromFacts = ({ value }: Stored): boolean => value.source === 'facts';

async function placeOf(memory: Memory, { project_id, branch }: HandoverWriter): Promise<Place> {
  const commit = (await (await worktreeOf(memory, project_id))?.head()) ?? null;
  return { branch: branch ?? (await branchOf(memory, project_id)), commit };
}

async function standingOf(memory: Memory, tx: Records, writer: HandoverWriter, branch: string): Promise<Standing> {
  const { project_id, conversation_id, agent_id = null } = writer;
  const conversation = conversation_id ? conversationKey(memory, project_id, conversation_id) : null;
  const known = (await conversationsIn(tx).all(project_id)).filter(({ value }) => value.author === authorOf(memory));
  const began =
    known.find(({ id }) => id === conversation)?.value.started_at ??
    writer.started_at ??
    (agent_id && !conversation ? (await tx.journal.latestSession(project_id, agent_id))?.started_at : undefined);
  const active = known.filter(({ id, value }) => id !== conversation && began && value.active_at > began);

  const isOwn = ({ value }: Stored): boolean =>
    value.conversation === conversation && (conversation !== null || value.agent_id === agent_id);
  const isAlongside = ({ value }: Stored): boolean =>
    began !== undefined && (value.saved_at > began || active.some(({ id }) => id === value.conversation));
  const all = (await ownHandovers(memory, tx, project_id)).filter(({ value }) => value.branch === branch);
  const others = all.filter((entry) => !isOwn(entry));
  return {
    conversation,
    own: all.filter(isOwn),
    earlier: others.filter((entry) => !isAlongside(entry)),
    alongside: others.filter(isAlongside),
    isAlone: active.length === 0,
  };
}

async function replace(
  memory: Memory,
  tx: Records,
  { project_id, agent_id = null }: HandoverWriter,
  { conversation, own, earlier, alongside }: Standing,
  made: Place & Pick<StoredHandover, 'content' | 'files' | 'source'>,
): Promise<Stored> {
  await projectForWrite(memory, tx, project_id);
  await removeExpired(memory, tx);
  for (const { id } of [...own, ...earlier, ...alongside.slice(maxOnBranch - 1)]) await handoversIn(tx).remove(id);
  const files = [...new Set(made.files)].slice(0, maxFiles);
  const value = { ...made, files, agent_id, conversation, author: authorOf(memory), saved_at: memory.now() };
  const entry = { id: own[0]?.id ?? newId('h'), project_id, value };
  await handoversIn(tx).put(entry);
  // Others read the log, so it has no word of the hand-over. Hooks renew theirs after each turn, which is no news.
  if (own.length === 0 || made.source === 'written')
    await record(memory, tx, { project_id, agent_id, type: 'handover.saved', message: 'A hand-over was saved.' });
  return entry;
}

export async function saveHandover(memory: Memory, input: NewHandover): Promise<Handover> {
  if ((await requireProject(memory.store, input.project_id)).policy.handovers === false) {
    const hint = 'A reviewer can run `holdover projects set --handovers`.';
    throw new HoldoverError('conflict', 'Hand-overs are turned off in this project.', hint);
  }
  const place = await placeOf(memory, input);
  const files = input.files ?? (await (await worktreeOf(memory, input.project_id))?.changed()) ?? [];
  const entry = await memory.store.transaction(async (tx) => {
    const standing = await standingOf(memory, tx, input, place.branch);
    return replace(memory, tx, input, standing, { ...place, content: input.content.trim(), files, source: 'written' });
  });
  return describeHandover(memory, entry);
}

/** Makes a hand-over from facts, unless the agent has written one or nothing has happened since the last. */
export async function saveFacts(memory: Memory, facts: HandoverFacts): Promise<boolean> {
  const { project_id, conversation_id, requests, files, failure, last_message } = facts;
  if ((await requireProject(memory.store, project_id)).policy.handovers === false) return false;
  const place = await placeOf(memory, facts);
  const digest = hash('sha256', JSON.stringify([requests, files, failure, last_message, facts.handed_over]));
  return memory.store.transaction(async (tx) => {
    const isKnown = await conversationsIn(tx).get(conversationKey(memory, project_id, conversation_id));
    const conversation = await conversationEntry(memory, tx, project_id, conversation_id);
    // An agent that is closed long after its last turn must not bring back what another has finished.
    if (conversation.value.facts === digest) return false;
    const standing = await standingOf(memory, tx, facts, place.branch);
    const { own, earlier, alongside, isAlone } = standing;
    // MCP and the shell do not name the conversation, so what was written while it ran alone is taken as its own.
    const mayBeOwn = [...alongside, ...(isKnown || facts.started_at ? [] : earlier)].some(
      ({ value }) => value.source === 'written' && (value.agent_id ?? facts.agent_id) === facts.agent_id,
    );
    const hasWritten = own.some(({ value }) => value.source === 'written');
    const isWritten = [...own, ...alongside].some(({ value }) => value.source === 'written');
    if (facts.handed_over ?? (hasWritten || (mayBeOwn && isAlone))) {
      const outdone = isWritten ? [...own, ...earlier].filter(isFromFacts) : [];
      for (const { id } of outdone) await handoversIn(tx).remove(id);
      return false;
    }

    const content = contentFrom(facts, [...own, ...earlier][0]?.value.content);
    // Looking into something else does not finish the work that was left.
    const outdone = earlier.filter(
      (entry) => isFromFacts(entry) && (files.length > 0 || entry.value.files.length === 0),
    );
    const staying = [...alongside, ...earlier].filter((entry) => isFromFacts(entry) && !outdone.includes(entry));
    // Facts go beside what someone wrote, and never in its place.
    const apart = { ...standing, own: own.filter(isFromFacts), earlier: outdone, alongside: staying };
    await replace(memory, tx, facts, apart, { ...place, content, files, source: 'facts' });
    const started_at = isKnown?.value.started_at ?? facts.started_at ?? memory.now();
    await conversationsIn(tx).put({ ...conversation, value: { ...conversation.value, started_at, facts: digest } });
    return true;
  });
}

/** An edited hand-over counts as written, so the hooks of its conversation leave it alone. Its words are then not its agent's. */
export async function editHandover(memory: Memory, { id, content, files }: HandoverEdit): Promise<Handover> {
  const entry = await memory.store.transaction(async (tx) => {
    const { project_id, value } = await requireHandover(memory, tx, id);
    const changes = { content: content?.trim() ?? value.content, files: files?.slice(0, maxFiles) ?? value.files };
    const agent_id = changes.content === value.content && value.source === 'written' ? value.agent_id : null;
    const edited: Stored = { id, project_id, value: { ...value, ...changes, agent_id, source: 'written' } };
    await handoversIn(tx).put(edited);
    await record(memory, tx, {
      project_id: project_id ?? '',
      type: 'handover.saved',
      message: 'A hand-over was edited.',
    });
    return edited;
  });
  return describeHandover(memory, entry);
}

export async function deleteHandover(memory: Memory, id: string): Promise<void> {
  await memory.store.transaction(async (tx) => {
    const project_id = (await requireHandover(memory, tx, id)).project_id ?? '';
    await handoversIn(tx).remove(id);
    await record(memory, tx, { project_id, type: 'handover.deleted', message: 'A hand-over was deleted.' });
  });
  await memory.store.scrub();
}
