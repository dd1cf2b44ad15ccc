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
import { secretWarnings } from '../ports/redactor';
import { projectForWrite, requireProject } from '../projects/projects';
import { newId } from '../values/ids';
import { enqueue } from './queue';
import { approve } from './review';
import { vet } from './vetting/vetting';

export interface Arrival {
  idempotencyKey?: string;
  /** The kinds of secret that were taken out of the request. */
  redacted: string[];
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

/** A policy never approves what needs a judgement: a warning, a replaced note, or a write to other projects. */
function isAutoApproved(
  { auto_approve_categories, auto_approve_agents }: Policy,
  { payload, warnings, cross_project }: Checkpoint,
  proposer: string | null,
): boolean {
  const lists = (names: string[], name: string | null): boolean =>
    names.some((listed) => listed.toLowerCase() === name?.toLowerCase());
  const isPlain = warnings.every(({ code }) => code === 'cross_project') && !payload.supersedes && !cross_project;
  return isPlain && (lists(auto_approve_categories, payload.category) || lists(auto_approve_agents, proposer));
}

/** Queues a checkpoint with a snapshot of the code it names and with its warnings, and applies the project's policy. */
export async function propose(
  memory: Memory,
  request: IngestRequest,
  { idempotencyKey, redacted }: Arrival,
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
  };
  const draft = { id: newId('c'), project_id, payload, cross_project, target_notebook_ids };
  const worktree = await worktreeOf(memory, project_id);
  const snapshots = await Promise.all(anchors.map((anchor) => snapshotOf(memory, worktree, anchor)));
  const vetted = await vet(memory, draft);

  const checkpoint = await store.transaction(async (tx) => {
    await projectForWrite(memory, tx, project_id);
    const earlier = idempotencyKey && (await tx.checkpoints.withIdempotencyKey(project_id, idempotencyKey));
    if (earlier) return earlier;
    if (supersedes) await requireNoteIn(tx, project_id, supersedes);
    return enqueue(memory, tx, {
      ...draft,
      ...vetted,
      snapshots,
      warnings: [...secretWarnings(redacted), ...vetted.warnings, ...(worktree ? unreadWarnings(snapshots) : [])],
      agent_id: request.agent_id ?? null,
      session_id: await sessionFor(memory, tx, request),
      idempotency_key: idempotencyKey || null,
    });
  });
  const isNew = checkpoint.id === draft.id;
  // Anyone can give any agent_id, so a key is known to the policy by its own name. It is not the one who approves.
  return isNew && isAutoApproved(project.policy, checkpoint, memory.actor ?? checkpoint.agent_id)
    ? approve({ ...memory, actor: undefined }, { id: checkpoint.id }, "Approved by the project's policy.")
    : checkpoint;
}
