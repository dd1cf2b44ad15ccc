import { HoldoverError } from '../../protocol/api/errors';
import { standingOf } from '../../protocol/notes/in-force';
import type { Note } from '../../protocol/notes/note';
import type { Approval, IngestRequest } from '../../protocol/review/checkpoint';
import type { Memory } from '../memory';
import { markOf, requireOnePlace } from '../notes/standing';
import type { CheckpointRecord } from '../ports/checkpoint-records';
import type { Records } from '../ports/store';

type Payload = CheckpointRecord['payload'];

/** A note that replaces a pinned or personal one asks to be the same, so that its reviewer sees that. */
export async function standingProposed(
  memory: Memory,
  { project_id, payload }: IngestRequest,
): Promise<Partial<Payload>> {
  const replaced = payload.supersedes ? await memory.store.notes.get(payload.supersedes) : undefined;
  const personal = payload.personal || replaced?.personal;
  requireOnePlace(personal, payload.branch);
  const mark = await markOf(memory, project_id, payload.branch);
  const pinned = payload.pinned || replaced?.pinned;
  return {
    ...standingOf({ pinned, personal, expires: payload.expires ?? undefined, branch: mark?.name }),
    ...(mark && { branch_mark: mark }),
  };
}

/** The payload with the reviewer's last edits. What they say of its standing comes before what it inherits. */
export async function asApproved(
  tx: Records,
  proposed: Payload,
  { expires, branch, ...edits }: Omit<Approval, 'id' | 'merge_into' | 'cross_project'>,
): Promise<Payload> {
  const payload = { ...proposed, ...edits };
  const replaced = payload.supersedes ? await tx.notes.get(payload.supersedes) : undefined;
  return {
    ...standingOf({ pinned: replaced?.pinned, personal: replaced?.personal }),
    ...payload,
    ...(expires !== undefined && { expires: expires ?? undefined }),
    ...(branch === false && { branch: undefined, branch_mark: undefined }),
  };
}

/** Text that joins a note takes that note's standing, so it must not have asked for another. */
export function requireStandingOf(note: Note, payload: Payload): void {
  const fields = ['pinned', 'personal', 'expires', 'branch'] as const;
  const lacking = fields.filter((field) => payload[field] && payload[field] !== note[field]);
  if (lacking.length === 0) return;
  const message = `The text would join "${note.title}", which differs in ${lacking.join(' and ')}.`;
  throw new HoldoverError('conflict', message, 'Approve it without that, or change the note first.');
}
