import { hash } from 'node:crypto';
import { basename, dirname } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Worktree } from '../../protocol/notes/worktree';
import type { Memory } from '../memory';
import type { SourceFile, TrackedFile } from '../ports/anchor-records';
import { isJustWritten } from '../values/time';

export const hashOfFile = (bytes: Buffer): string => hash('sha1', bytes, 'base64');

/** The time to keep for a file. A very new one would hide the next write, so the file is then read once more. */
export const timeToKeep = (modified: string): string => (isJustWritten(Date.parse(modified)) ? '' : modified);

/** Where an import from the worktree at `root` found the file with this origin. */
export function placeOf(root: string, origin: string): Pick<SourceFile, 'root' | 'path'> {
  if (!origin.startsWith('file:///')) return { root, path: origin };
  const file = fileURLToPath(origin);
  return { root: dirname(file), path: basename(file) };
}

/** The worktree that a note follows: the one it was imported from or, once that is gone, the project's present one. */
export function homeOf(memory: Memory, file: TrackedFile, present: Worktree | undefined): Worktree | undefined {
  return memory.openWorktree(file.root) ?? (file.path === file.origin ? present : undefined);
}

export interface FileState {
  status: 'same' | 'touched' | 'changed' | 'gone';
  /** Present when it is touched or changed. */
  now?: TrackedFile & { bytes: Buffer };
}

/** Reads the file only if its time or size has moved. */
export async function stateIn(worktree: Worktree | undefined, file: TrackedFile): Promise<FileState> {
  const [stat] = (await worktree?.stat([file.path])) ?? [];
  if (!worktree || !stat) return { status: 'gone' };
  if (file.modified && stat.modified === file.modified && stat.size === file.size) return { status: 'same' };
  const bytes = await worktree.read(file.path);
  if (!bytes) return { status: 'gone' };
  const now = { ...file, ...stat, root: worktree.root, hash: hashOfFile(bytes), bytes };
  return { status: now.hash === file.hash ? 'touched' : 'changed', now };
}

/** Every tracked file of a project, a few at a time, with a pause for other requests in between. */
export async function* trackedFiles({ store }: Memory, projectId: string): AsyncGenerator<TrackedFile[]> {
  const size = 250;
  for (let after = ''; ; await new Promise(setImmediate)) {
    const files = await store.anchors.filesAfter(projectId, after, size);
    if (files.length) yield files;
    if (files.length < size) return;
    after = files.at(-1)?.note_id ?? '';
  }
}
