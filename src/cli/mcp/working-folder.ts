import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import type { Client } from '../../client/client';
import { type LocatedWorktree, locateWorktree } from '../../client/worktree';
import { mayHaveMemory } from '../../protocol/backend/discovery';
import type { StdioClient } from './stdio-client';

const rootsTimeoutMs = 3_000;
/** Finding the project costs more than a search does, but a repository can change its remote while an agent runs. */
const keptMs = 10_000;

/** Some clients declare roots and then never answer, and some name roots that are no folders here. */
async function firstRoot(peer: StdioClient): Promise<string | undefined> {
  const reply = (await peer.request('roots/list', rootsTimeoutMs)) as { roots?: { uri: string }[] } | undefined;
  for (const { uri } of Array.isArray(reply?.roots) ? reply.roots : []) {
    try {
      if (existsSync(fileURLToPath(uri))) return fileURLToPath(uri);
    } catch {}
  }
  return undefined;
}

/** The folder that an agent works in, and its project. */
export class WorkingFolder {
  hasRoots = false;
  private root: Promise<string | undefined> | undefined;
  private known: { worktree: LocatedWorktree; project?: string; until: number } | undefined;

  constructor(
    private readonly peer: StdioClient,
    private readonly client: Client,
    readonly chosen: { project?: string; folder?: string },
  ) {}

  forget(): void {
    this.root = undefined;
    this.known = undefined;
  }

  async worktree(): Promise<LocatedWorktree> {
    if (this.known && Date.now() < this.known.until) return this.known.worktree;
    if (this.hasRoots && !this.chosen.folder) this.root ??= firstRoot(this.peer);
    const worktree = await locateWorktree(this.chosen.folder ?? (await this.root) ?? process.cwd());
    this.known = { worktree, project: this.chosen.project, until: Date.now() + keptMs };
    return worktree;
  }

  async hasMemory({ locator }: LocatedWorktree, signal: AbortSignal): Promise<boolean> {
    if (this.chosen.project !== undefined) return true;
    return mayHaveMemory() && (await this.client.call('knownProject', locator, { signal })).project_id !== null;
  }

  async project(worktree: LocatedWorktree, signal: AbortSignal): Promise<string> {
    const known = this.known?.worktree === worktree ? this.known : { ...this.chosen };
    known.project ??= (await this.client.call('locateProject', worktree.locator, { signal })).id;
    return known.project;
  }
}
