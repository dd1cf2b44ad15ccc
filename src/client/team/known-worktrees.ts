import { HoldoverError } from '../../protocol/api/errors';
import type { Project } from '../../protocol/projects/project';
import type { WorktreeNeeds } from '../../protocol/team/sent-worktree';
import { worktreeProjectHeader } from '../../protocol/team/worktree-headers';
import { type Endpoint, type ReplyBody, send } from '../http';
import { needsCode, type Request, readsCode } from '../requests';
import { locateWorktree } from '../worktree';
import type * as Sending from './worktree-sender';

interface Known {
  project: Pick<Project, 'id' | 'key'>;
  /** The project was chosen by name, and may be another repository's. */
  isUnproven: boolean;
  /** Set once the backend has said that it cannot read the files itself. */
  sender?: Sending.WorktreeSender;
}

/** The project of each worktree that a client speaks for. A backend that reads them itself is sent nothing. */
export class KnownWorktrees {
  private readonly known = new Map<string, Known>();

  /** `home` is where a client may keep what is slow to work out. */
  constructor(private readonly home?: string) {}

  located(root: string, project: Known['project']): void {
    const before = this.known.get(root);
    if (before?.project.id !== project.id || before.isUnproven) this.known.set(root, { project, isUnproven: false });
  }

  chosen(root: string, project: Project): void {
    if (!this.known.has(root)) this.known.set(root, { project, isUnproven: true });
  }

  async send(endpoint: Endpoint, request: Request, root: string | undefined): Promise<ReplyBody> {
    const known = root === undefined ? undefined : this.known.get(root);
    if (root === undefined || !known || !readsCode(request)) return send(endpoint, request);

    const offering = { ...request, headers: { ...request.headers, [worktreeProjectHeader]: known.project.id } };
    try {
      if (!known.sender) return await send(endpoint, offering);
    } catch (cause) {
      if (!(cause instanceof HoldoverError) || cause.code !== 'checkout_needed') throw cause;
      if (known.isUnproven && (await locateWorktree(root)).locator.key !== known.project.key)
        return send(endpoint, request);
      const { WorktreeSender } = require('./worktree-sender') as typeof Sending;
      known.sender ??= new WorktreeSender(root, cause.details as WorktreeNeeds, this.home);
    }
    const reply = await known.sender.send(endpoint, offering);
    if (reply) return reply;
    if (needsCode(request))
      throw new HoldoverError(
        'too_large',
        "This project's anchored files are too large in all to send to the backend.",
      );
    return send(endpoint, request);
  }
}
