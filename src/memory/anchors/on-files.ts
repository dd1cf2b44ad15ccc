import type { AnchoredNote, FileQuery } from '../../protocol/notes/anchor';
import type { Worktree } from '../../protocol/notes/worktree';
import type { Memory } from '../memory';
import { markStanding } from '../notes/ending';
import { requireProject } from '../projects/projects';
import { type AnchorLocation, locateAnchor } from './snapshots';
import { worktreeOf } from './worktree-choice';

/** The anchors that now lie in these files, by note. Others are looked for only if their own file is gone. */
async function sightingsIn(
  memory: Memory,
  projectId: string,
  worktree: Worktree | undefined,
  paths: Set<string>,
): Promise<[string, AnchorLocation][]> {
  const found: [string, AnchorLocation][] = [];
  for (const [id, snapshots] of await memory.store.anchors.snapshots(projectId)) {
    for (const snapshot of snapshots) {
      if (!paths.has(snapshot.path) && (!worktree || (await worktree.stat([snapshot.path]))[0])) continue;
      const location = worktree ? await locateAnchor(worktree, snapshot) : { ...snapshot, status: 'same' as const };
      if (paths.has(location.path)) found.push([id, location]);
    }
  }
  return found;
}

/** The worktree as an editor with unsaved changes sees it. */
function withText(worktree: Worktree, path: string, text: string): Worktree {
  return {
    root: worktree.root,
    branches: worktree.branches,
    text: async (asked) => (asked === path ? text.replace(/\r\n?/g, '\n') : worktree.text(asked)),
    read: (asked) => worktree.read(asked),
    stat: (asked) => worktree.stat(asked),
    head: () => worktree.head(),
    branch: () => worktree.branch(),
    commits: () => worktree.commits(),
    changed: () => worktree.changed(),
    movedTo: (from, commit) => worktree.movedTo(from, commit),
    filesWith: (words, limit) => worktree.filesWith(words, limit),
  };
}

/** The notes in force on the code in one file, each at the lines where that code stands now. */
export async function notesOnFile(memory: Memory, { project_id, path, text }: FileQuery): Promise<AnchoredNote[]> {
  await requireProject(memory.store, project_id);
  const onDisk = await worktreeOf(memory, project_id);
  const worktree = onDisk && text !== undefined ? withText(onDisk, path, text) : onDisk;
  const anchored: AnchoredNote[] = [];
  for (const [id, { lines, status }] of await sightingsIn(memory, project_id, worktree, new Set([path]))) {
    const note = await memory.store.notes.get(id);
    if (note) await markStanding(memory, [note]);
    if (note?.state === 'current')
      anchored.push({ note: status === 'same' ? note : { ...note, state: 'stale' }, lines });
  }
  return anchored.sort((a, b) => (a.lines?.[0] ?? 0) - (b.lines?.[0] ?? 0));
}
