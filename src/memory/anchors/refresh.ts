import type { Memory } from '../memory';
import { importSources } from '../notes/importing';
import type { TrackedFile } from '../ports/anchor-records';
import type { Source } from '../ports/source-reader';
import { homeOf, stateIn, timeToKeep, trackedFiles } from './source-files';
import { worktreeOf } from './worktree-choice';

/** Up to this many notes, checking every file costs a question a few milliseconds at most. */
const checkedAtOnce = 500;
const backgroundEveryMs = 60_000;
/** How long a question waits for changed files to be read again. A long PDF can take more. */
const patienceMs = 10_000;

/** By note, the hash of a changed file that could not be read. Trying it again would hold up every question. */
const unreadable = new Map<string, string>();
/** The projects whose refresh outlasted a question's patience, and is still under way. */
const overdue = new Set<string>();

/** Imports again the files that changed in the worktree that they came from. Returns those that are gone. */
export async function refreshSources(memory: Memory, projectId: string): Promise<TrackedFile[]> {
  const present = await worktreeOf(memory, projectId);
  const gone: TrackedFile[] = [];
  for await (const files of trackedFiles(memory, projectId)) {
    const touched: TrackedFile[] = [];
    const changed: Source[] = [];
    for (const file of files) {
      const { status, now } = await stateIn(homeOf(memory, file, present), file);
      if (status === 'gone') gone.push(file);
      if (!now) continue;
      const { bytes, modified, ...rest } = now;
      const seen = { ...rest, modified: timeToKeep(modified) };
      if (status === 'touched') {
        if (seen.modified) touched.push(seen);
      } else if (unreadable.get(file.note_id) !== seen.hash) {
        const { sources } = await memory.readSources([now]);
        const source = sources.find(({ origin }) => origin === file.origin);
        if (source) changed.push({ ...source, file: seen });
        else unreadable.set(file.note_id, seen.hash);
      }
    }
    if (touched.length) await memory.store.transaction((tx) => tx.anchors.track(projectId, touched));
    if (changed.length) await importSources(memory, projectId, changed, 'reviewer');
  }
  return gone;
}

/**
 * Before a question. A large project is refreshed in the background, and meanwhile a cited note whose file has
 * changed is marked stale. A refresh that fails, as on a full disk, leaves the same mark and costs no answer.
 */
export async function keepSourcesFresh(memory: Memory, projectId: string): Promise<void> {
  if (overdue.has(projectId)) return;
  const isSmall = (await memory.store.index.totals(projectId)).notes <= checkedAtOnce;
  if (!isSmall && Date.now() - (memory.refreshedAt.get(projectId) ?? 0) < backgroundEveryMs) return;
  memory.refreshedAt.set(projectId, Date.now());
  const refreshing = refreshSources(memory, projectId).catch(() => undefined);
  if (!isSmall) return;
  await new Promise<void>((resolve) => {
    const timer = setTimeout(() => {
      overdue.add(projectId);
      resolve();
    }, patienceMs);
    void refreshing.then(() => {
      clearTimeout(timer);
      overdue.delete(projectId);
      resolve();
    });
  });
}
