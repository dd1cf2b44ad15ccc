import { posix } from 'node:path';
import { HoldoverError } from '../../protocol/api/errors';
import { formatFileReference, parseFileReference } from '../../protocol/notes/file-reference';
import type { Anchor } from '../../protocol/notes/note';
import type { Policy } from '../../protocol/projects/project';
import type { Checkpoint, IngestRequest, Warning } from '../../protocol/review/checkpoint';
import { sessionFor } from '../activity/sessions';
import { snapshotOf } from '../anchors/snapshots';
import { worktreeOf } from '../anchors/worktree-choice';
import { requireNotebooks } from '../cross-project/reach';
import type { Memory } from '../memory';
import { requireNoteIn } from '../notes/notes';
import type { Snapshot } from '../ports/anchor-records';
import type { CheckpointRecord } from '../ports/checkpoint-records';
import { secretWarnings } from '../ports/redactor';
import { projectForWrite, requireProject } from '../projects/projects';
import type { Role } from '../values/role';
import { standingProposed } from './proposed-standing';
import { enqueue, newCheckpoint, requireCheckpoint, withoutPersonal } from './queue';
import { approve } from './review';
import { veryClose } from './similar/closeness';
import { compareOne, oneWithSimilar } from './similar/similar';
import { vet } from './vetting/vetting';
import { plainRelation, wordingOf } from './vetting/wording';
import { authorOf, isBy, withdrawIn } from './withdrawing';

export interface Arrival {
  idempotencyKey?: string;
  /** The kinds of secret that were taken out of the request. */
  redacted: string[];
  /** Without one, nobody can withdraw it. */
  role?: Role;
}

function anchorOf(file: string): Anchor {
  const { path, lines } = parseFileReference(file);
  if (lines && (lines[0] < 1 || lines[1] < lines[0])) {
    throw new HoldoverError('invalid_input', `"${file}" is not a range of lines.`, 'Write it as path:12-20.');
  }
  return { path: path.includes('://') ? path : posix.normalize(path.replaceAll('\\', '/')), lines };
}

function unreadWarnings(snapshots: Snapshot[]): Warning[] {
  const unread = snapshots.filter(({ versions }) => versions.length === 0).map(formatFileReference);
  return unread.length
    ? [
        {
          code: 'unread_file',
          message: `No code could be read at ${unread.join(', ')}, so a change there will not be noticed.`,
        },
      ]
    : [];
}

/** A policy never approves what needs a judgement: a warning, a very close or replaced note, a pin, or a write beyond its project. */
function isAutoApproved(
  { auto_approve_categories, auto_approve_agents }: Policy,
  { payload, warnings, similar, cross_project }: Checkpoint,
  proposer: string | null,
): boolean {
  const lists = (names: string[], name: string | null): boolean =>
    names.some((listed) => listed.toLowerCase() === name?.toLowerCase());
  const isNew = similar.every(({ score }) => score < veryClose) && !payload.supersedes;
  const isPlain =
    isNew &&
    warnings.every(({ code }) => code === 'cross_project') &&
    !cross_project &&
    !payload.pinned &&
    !payload.personal;
  return isPlain && (lists(auto_approve_categories, payload.category) || lists(auto_approve_agents, proposer));
}

/** Whether `draft` is its author's `earlier` proposal again, now with the note that it replaces. */
function isSentAgain(draft: CheckpointRecord, earlier: CheckpointRecord): boolean {
  const [now, then] = [draft.payload, earlier.payload];
  if (!now.supersedes || then.supersedes || !draft.proposer || !isBy(draft, earlier)) return false;
  // A rival under another title and in other words may be another lesson, which must not be lost.
  return now.title === then.title || plainRelation(wordingOf(then.content), wordingOf(now.content))?.kind === 'same';
}

/** Queues a checkpoint with a snapshot of the code it names and with its warnings, and applies the project's policy. */
export async function propose(
  memory: Memory,
  request: IngestRequest,
  { idempotencyKey, redacted, role }: Arrival,
): Promise<Checkpoint> {
  const { store } = memory;
  const { project_id } = request;
  const { title, content, category, files, supersedes } = request.payload;
  const anchors = (files ?? []).map(anchorOf);
  const project = await requireProject(store, project_id);
  const target_notebook_ids = request.target_notebook_ids ?? [];
  const cross_project = request.cross_project ?? target_notebook_ids.length > 0;
  await requireNotebooks(store, target_notebook_ids);

  const payload = {
    title,
    content,
    category: category ?? 'lesson',
    files: anchors.map(formatFileReference),
    supersedes: supersedes ?? null,
    origin: null,
    date: null,
    ...(await standingProposed(memory, request)),
  };
  const author = role
    ? authorOf(memory, role, request.agent_id)
    : { agent_id: request.agent_id ?? null, proposer: null };
  const blank = newCheckpoint(memory, { ...author, project_id, payload, cross_project, target_notebook_ids });
  const worktree = await worktreeOf(memory, project_id);
  const snapshots = await Promise.all(anchors.map((anchor) => snapshotOf(memory, worktree, anchor)));
  const { vetted, rivals } = await vet(memory, blank);
  const replaced = request.withdraw ?? rivals.find((rival) => isSentAgain(blank, rival))?.id;
  const found = [...secretWarnings(redacted), ...vetted.warnings, ...(worktree ? unreadWarnings(snapshots) : [])];
  const lasting = found.filter(({ checkpoint_id }) => !replaced || checkpoint_id !== replaced);
  const draft = { ...blank, ...vetted, snapshots, warnings: lasting };
  // Stored too, for the time after it is decided.
  const { warnings } = (await compareOne(memory, draft)).checkpoint;
  const aboutNotes = await withoutPersonal(
    store,
    warnings.filter(({ note_id }) => note_id),
  );
  let withdrew: string | undefined;

  const stored = await store.transaction(async (tx) => {
    await projectForWrite(memory, tx, project_id);
    const earlier = idempotencyKey && (await tx.checkpoints.withIdempotencyKey(project_id, idempotencyKey));
    if (earlier) return earlier;
    if (supersedes) await requireNoteIn(tx, project_id, supersedes);
    // A reviewer may have decided on the earlier one meanwhile, which must not cost this one.
    if (replaced && (await requireCheckpoint(tx, replaced)).status === 'pending')
      withdrew = (await withdrawIn(memory, tx, replaced, author)).id;
    return enqueue(memory, tx, {
      ...draft,
      warnings: [...aboutNotes, ...lasting],
      session_id: await sessionFor(memory, tx, request),
      idempotency_key: idempotencyKey || null,
    });
  });
  const checkpoint = { ...(await oneWithSimilar(memory, stored)), withdrew };
  const isAlone = stored.id === draft.id && rivals.every(({ id }) => id === replaced);
  // Anyone can give any agent_id, so a key is known to the policy by its own name. It is not the one who approves.
  if (!isAlone || !isAutoApproved(project.policy, checkpoint, memory.actor ?? checkpoint.agent_id)) return checkpoint;
  const approved = await approve(
    { ...memory, actor: undefined },
    { id: stored.id },
    "Approved by the project's policy.",
  );
  return { ...approved, similar: checkpoint.similar, withdrew };
}
