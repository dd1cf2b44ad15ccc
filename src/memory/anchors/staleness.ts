import type { Note } from '../../protocol/notes/note';
import type { Memory } from '../memory';
import { type Marked, markStanding } from '../notes/ending';
import { locateAnchors } from './snapshots';
import { homeOf, stateIn } from './source-files';
import { worktreeOf } from './worktree-choice';

type Checked = Marked & Pick<Note, 'kind'>;

/**
 * The ids of those notes that are stale in the caller's worktree. Staleness is worked out each time and never
 * stored, so it follows a switch of branch by itself, and one worktree cannot mark a note for another.
 */
async function staleAmong(memory: Memory, projectId: string, notes: Checked[]): Promise<Set<string>> {
  const { anchors } = memory.store;
  const current = notes.filter(({ state }) => state === 'current');
  const files = await anchors.files(current.filter(({ kind }) => kind === 'imported').map(({ id }) => id));
  const snapshots = await anchors.snapshots(
    projectId,
    current.filter(({ kind }) => kind !== 'imported').map(({ id }) => id),
  );
  const stale = new Set<string>();
  if (files.length + snapshots.size === 0) return stale;

  const worktree = await worktreeOf(memory, projectId);
  const roots = await anchors.worktrees(projectId);
  for (const file of files) {
    const isOfProject =
      worktree?.root === memory.worktreeRoot && file.path === file.origin && roots.includes(file.root);
    const { status } = await stateIn(isOfProject ? worktree : homeOf(memory, file, worktree), file);
    if (status === 'changed' || status === 'gone') stale.add(file.note_id);
  }
  for (const [id, ofNote] of worktree ? snapshots : []) {
    if (worktree && (await locateAnchors(worktree, ofNote)).some(({ status }) => status !== 'same')) stale.add(id);
  }
  return stale;
}

/** Sets each note's standing, and `state` on the stale ones. They must be the caller's own copies. */
export async function markStale(memory: Memory, projectId: string, notes: Checked[]): Promise<void> {
  await markStanding(memory, notes);
  const stale = await staleAmong(memory, projectId, notes);
  for (const note of notes) if (stale.has(note.id)) note.state = 'stale';
}
