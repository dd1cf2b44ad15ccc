import type { Worktree } from '../../protocol/notes/worktree';
import type { Memory } from '../memory';

/** The caller's worktree if it is one of this project's, and otherwise the project's oldest that still exists. */
export async function worktreeOf(memory: Memory, projectId: string): Promise<Worktree | undefined> {
  if (memory.sentWorktree?.project_id === projectId) return memory.sentWorktree.worktree;
  const roots = await memory.store.anchors.worktrees(projectId);
  for (const root of [...roots.filter((known) => known === memory.worktreeRoot), ...roots]) {
    const worktree = memory.openWorktree(root);
    if (worktree) return worktree;
  }
  return undefined;
}
