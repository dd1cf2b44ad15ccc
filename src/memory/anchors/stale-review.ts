import type { AnchorChange, Confirmation, StaleNote } from '../../protocol/notes/anchor';
import type { Note } from '../../protocol/notes/note';
import type { Worktree } from '../../protocol/notes/worktree';
import { record } from '../activity/activity';
import type { Memory } from '../memory';
import { markStanding } from '../notes/ending';
import { requireNote, reviseNote } from '../notes/notes';
import type { Snapshot } from '../ports/anchor-records';
import { requireProject } from '../projects/projects';
import { clip } from '../text/clip';
import { refreshSources } from './refresh';
import { codeAt, locateAnchor, snapshotOf } from './snapshots';
import { homeOf, stateIn } from './source-files';
import { worktreeOf } from './worktree-choice';

const maxShownOfFile = 100_000;

async function changesOf(memory: Memory, worktree: Worktree, snapshots: Snapshot[]): Promise<AnchorChange[]> {
  const changes: AnchorChange[] = [];
  for (const snapshot of snapshots) {
    const { status, path, lines } = await locateAnchor(worktree, snapshot);
    if (status === 'same') continue;
    const new_code = status === 'changed' ? await codeAt(memory, (await worktree.text(path)) ?? '', lines) : '';
    changes.push({ status, path, lines, old_code: snapshot.code, new_code });
  }
  return changes;
}

/** The notes that are back in review: their code has changed in the caller's worktree, or their file is gone. */
export async function listStale(memory: Memory, projectId: string): Promise<StaleNote[]> {
  const { store } = memory;
  await requireProject(store, projectId);
  const stale: StaleNote[] = [];
  async function add(id: string, changesIn: (note: Note) => AnchorChange[]): Promise<void> {
    const note = await store.notes.get(id);
    // On another branch, its code may well differ or be missing.
    if (note) await markStanding(memory, [note]);
    if (note?.state === 'current') stale.push({ note: { ...note, state: 'stale' }, changes: changesIn(note) });
  }

  const worktree = await worktreeOf(memory, projectId);
  for (const [id, snapshots] of await store.anchors.snapshots(projectId)) {
    const changes = worktree ? await changesOf(memory, worktree, snapshots) : [];
    if (changes.length) await add(id, () => changes);
  }
  for (const { note_id, origin } of await refreshSources(memory, projectId)) {
    await add(note_id, ({ content }) => [
      { status: 'gone', path: origin, lines: null, old_code: clip(content, maxShownOfFile), new_code: '' },
    ]);
  }
  return stale;
}

/** Ties each anchor to the code as it is now. One whose code is gone is dropped. */
async function reanchored(memory: Memory, worktree: Worktree, snapshots: Snapshot[]): Promise<Snapshot[]> {
  const kept: Snapshot[] = [];
  for (const snapshot of snapshots) {
    const location = await locateAnchor(worktree, snapshot);
    if (location.status === 'same') kept.push(snapshot);
    else if (location.status === 'changed') kept.push(await snapshotOf(memory, worktree, location, snapshot.versions));
  }
  return kept;
}

/** A reviewer's word that a note, with these edits, is true of the code as it is now. */
export async function confirmNote(memory: Memory, { id, ...edits }: Confirmation): Promise<Note> {
  const { store } = memory;
  const { project_id } = await requireNote(store, id);
  const worktree = await worktreeOf(memory, project_id);
  const snapshots = (await store.anchors.snapshots(project_id, [id])).get(id);
  const confirmed = snapshots && worktree && (await reanchored(memory, worktree, snapshots));
  const [file] = await store.anchors.files([id]);
  const isOrphan = file && (await stateIn(homeOf(memory, file, worktree), file)).status === 'gone';

  return store.transaction(async (tx) => {
    const note = await requireNote(tx, id);
    if (Object.entries(edits).some(([field, value]) => note[field as keyof typeof edits] !== value))
      await reviseNote(memory, tx, note, edits);
    if (confirmed) await tx.anchors.setSnapshots(project_id, id, confirmed);
    if (isOrphan) await tx.anchors.untrack(id);
    await tx.alerts.removeFor(id);
    await record(memory, tx, { project_id, type: 'note.confirmed', message: edits.title ?? note.title, note_id: id });
    return requireNote(tx, id);
  });
}
