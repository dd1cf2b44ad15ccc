import { HoldoverError } from '../../protocol/api/errors';
import { standingOf } from '../../protocol/notes/in-force';
import type { Note } from '../../protocol/notes/note';
import type { StandingHere } from '../../protocol/notes/standing';
import { record } from '../activity/activity';
import { worktreeOf } from '../anchors/worktree-choice';
import type { Memory } from '../memory';
import type { StandingRecord } from '../ports/standing-records';
import { isPersonalProject } from './personal-project';

export type Marked = Pick<Note, 'id' | 'project_id' | 'state' | 'superseded_by'> & StandingHere;

export const todayOf = ({ now }: Pick<Memory, 'now'>): string => now().slice(0, 10);

/** The note holds everywhere from now on. A caller who may not write, or a full disk, leaves that to the next. */
async function release(memory: Memory, { note_id, project_id, branch }: StandingRecord): Promise<void> {
  try {
    await memory.store.transaction(async (tx) => {
      const [stored] = await tx.standings.of([note_id]);
      if (!stored?.branch || stored.branch.name !== branch?.name) return;
      await tx.standings.set({ ...stored, branch: null });
      const message = `Branch ${branch.name} was merged, so its note holds everywhere.`;
      await record(memory, tx, { project_id, type: 'note.updated', message, note_id });
    });
  } catch (cause) {
    if (!['forbidden', 'storage_full'].includes(HoldoverError.from(cause).code)) throw cause;
  }
}

async function judged(memory: Memory, stored: StandingRecord): Promise<StandingHere> {
  const { project_id, pinned, expires, branch } = stored;
  const place = branch && ((await (await worktreeOf(memory, project_id))?.branches.placeOf(branch)) ?? 'elsewhere');
  if (place === 'merged') await release(memory, stored);
  const isExpired = expires !== null && expires < todayOf(memory);
  return standingOf({
    pinned,
    expires: expires ?? undefined,
    branch: place === 'merged' ? undefined : branch?.name,
    inactive: isExpired ? 'expired' : place === 'elsewhere' ? 'other_branch' : undefined,
  });
}

/**
 * Gives each note its standing, today and in the caller's worktree. One that is not in force becomes `stale`, which
 * every program knows as a warning. One that only a note on another branch supersedes is current here.
 */
export async function markStanding(memory: Memory, notes: Marked[]): Promise<void> {
  const ids = new Set(notes.flatMap(({ id, superseded_by }) => (superseded_by ? [id, superseded_by] : id)));
  const stored = await memory.store.standings.of([...ids]);
  const standings = new Map(
    await Promise.all(stored.map(async (row) => [row.note_id, await judged(memory, row)] as const)),
  );

  for (const note of notes) {
    if (standings.get(note.superseded_by ?? '')?.inactive === 'other_branch')
      Object.assign(note, { state: 'current', superseded_by: null });
    if (note.branch) note.branch = undefined;
    Object.assign(note, standings.get(note.id), isPersonalProject(note.project_id) && { personal: true });
    if (note.inactive && note.state === 'current') note.state = 'stale';
  }
}
