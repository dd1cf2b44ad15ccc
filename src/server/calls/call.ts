import type { Role } from '../../memory/values/role';
import { HoldoverError } from '../../protocol/api/errors';
import { worktreeHeader } from '../../protocol/api/routes';
import type { Worktree } from '../../protocol/notes/worktree';
import { covers, type KeyRole } from '../../protocol/team/roles';
import { memoryFor } from '../access/access';
import { lifetimeOf, type RequestContext } from '../http/request';
import type { Services } from '../services';
import type { Call } from './capability';

const maxIdempotencyKey = 255;

export function worktreeRootOf(context: RequestContext): string | undefined {
  try {
    return decodeURIComponent(context.req.header(worktreeHeader) ?? '') || undefined;
  } catch {
    throw new HoldoverError('invalid_input', `${worktreeHeader} is not a percent-encoded path.`);
  }
}

function idempotencyKeyOf(context: RequestContext): string | undefined {
  const key = context.req.header('idempotency-key');
  if (!key || key.length <= maxIdempotencyKey) return key;
  throw new HoldoverError('invalid_input', `Idempotency-Key is over the limit of ${maxIdempotencyKey} characters.`);
}

/**
 * What a handler gets for this request, with the caller's role or with `atMost` if that is less.
 * Each worktree is opened once, so that a file is read once.
 */
export function callFor(context: RequestContext, services: Services, atMost: KeyRole = 'admin'): Call {
  const { settings, jobs, vaults, stop, model, offers } = services;
  const isTeam = services.team !== undefined;
  const { identity, sentWorktree } = context.var;
  const caller = covers(atMost, identity.caller.role) ? identity.caller : { ...identity.caller, role: atMost };
  const role: Role = covers(caller.role, 'reviewer') ? 'reviewer' : 'agent';
  const memory = memoryFor(services.memory, caller, isTeam);
  const signal = lifetimeOf(context);
  const opened = new Map<string, Worktree | undefined>();
  const openWorktree = (root: string): Worktree | undefined => {
    if (!opened.has(root)) opened.set(root, memory.openWorktree(root));
    return opened.get(root);
  };
  return {
    memory: { ...memory, openWorktree, sentWorktree, worktreeRoot: isTeam ? undefined : worktreeRootOf(context) },
    role,
    caller,
    isTeam,
    isOperator: !identity.keyId && caller.role === 'admin',
    idempotencyKey: idempotencyKeyOf(context),
    model,
    signal,
    settings,
    jobs,
    vaults,
    offers,
    stop,
    redacted: [],
    report: async () => signal.throwIfAborted(),
  };
}
