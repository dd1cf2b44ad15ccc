import { hash } from 'node:crypto';
import type { MiddlewareHandler } from 'hono';
import { anchoredPlaces, placeAmong, sentWorktree } from '../../memory/anchors/sent-worktree';
import { HoldoverError } from '../../protocol/api/errors';
import { type WorktreeNeeds, withWorktree } from '../../protocol/team/sent-worktree';
import { attachedHeader, worktreeProjectHeader } from '../../protocol/team/worktree-headers';
import { memoryFor } from '../access/access';
import { worktreeRootOf } from '../calls/call';
import { parseInput } from '../calls/invoke';
import { type Env, readJson, replaceBody } from '../http/request';
import type { Services } from '../services';
import { TextCache } from './text-cache';

function needed(needs: WorktreeNeeds): HoldoverError {
  return new HoldoverError(
    'checkout_needed',
    'This backend needs the anchored files with the request.',
    undefined,
    needs,
  );
}

/**
 * Takes the files that a client attached, or says what is lacking before anything is done. It never opens the
 * folder that the client names, which only tells one worktree's alerts from another's.
 */
export function sentWorktrees({ memory, team }: Services): MiddlewareHandler<Env> {
  const cache = new TextCache();
  return async (context, next) => {
    const { incoming } = context.env;
    const project_id = context.req.header(worktreeProjectHeader);
    const { identity } = context.var;
    if (!identity) return next();
    const sent = context.req.header(attachedHeader) ? parseInput(withWorktree, await readJson(incoming)) : undefined;
    if (sent) replaceBody(incoming, sent.body ?? {});
    if (!team || !project_id) return next();

    const { store } = memoryFor(memory, identity.caller, true);
    if (!(await store.projects.get(project_id))) return next();
    const anchored = await anchoredPlaces(store, project_id);
    const branches = await store.standings.branches(project_id);
    if (!sent) throw needed({ anchored, branches, texts: [] });

    // Each key has its own entries, so that knowing a file's hash does not give its text.
    const owner = identity.keyId ?? identity.caller.role;
    const { files } = sent.checkout;
    const texts = new Map<string, string>();
    for (const file of files) {
      const text = file.text ?? cache.get(`${owner} ${file.hash}`);
      if (text !== undefined) texts.set(file.path, text);
    }
    for (const { text } of files) if (text !== undefined) cache.set(`${owner} ${hash('sha256', text)}`, text);

    const told = new Set(files.map(({ path }) => path));
    const lacking = files.filter((file) => file.hash && !texts.has(file.path)).map(({ path }) => path);
    // An earlier release's client tells of no branches, however often it is asked.
    const lacksBranch = sent.checkout.branches && branches.some((mark) => !placeAmong(sent.checkout.branches, mark));
    if (lacking.length || lacksBranch || anchored.some(({ path }) => !told.has(path)))
      throw needed({ anchored, branches, texts: lacking });

    const root = `sent:${hash('sha256', `${identity.caller.name} ${worktreeRootOf(context)}`)}`;
    context.set('sentWorktree', { project_id, worktree: sentWorktree(root, sent.checkout, texts) });
    return next();
  };
}
