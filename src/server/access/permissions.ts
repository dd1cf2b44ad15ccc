import { HoldoverError } from '../../protocol/api/errors';
import type { Caller } from '../../protocol/team/key';
import { covers, type KeyRole } from '../../protocol/team/roles';
import type { Capability } from '../calls/capability';

const rights: Record<KeyRole, string> = {
  reader: 'A reader may read and ask.',
  agent: 'An agent may read and propose.',
  reviewer: 'A reviewer decides on memory, and an admin runs the backend.',
  admin: 'An admin may do everything.',
};

/** What an agent may read or ask, a reader may too. */
export function leastRoleOf({ method, question, role }: Capability): KeyRole {
  return role === 'agent' && (method === 'GET' || question) ? 'reader' : role;
}

export function mayCall(capability: Capability, { role }: Caller): boolean {
  return covers(role, leastRoleOf(capability));
}

export function requireRole(capability: Capability, caller: Caller): void {
  if (mayCall(capability, caller)) return;
  const role = leastRoleOf(capability);
  const message = `Only ${role === 'reviewer' ? 'a' : 'an'} ${role} may do this: ${capability.summary.replace(/(?<=\.) .*/, '')}`;
  throw new HoldoverError('forbidden', message, rights[caller.role]);
}

/** On a team's backend a request names no folder to read, and no address to send passages to. */
export function confined({ name }: Capability, input: Record<string, unknown>): Record<string, unknown> {
  // It takes a folder from the operator, and refuses one from a key.
  if (name === 'syncVault') return input;
  const { root: _root, ...rest } = input;
  if (typeof rest.model !== 'object' || rest.model === null) return rest;
  const hint = 'Leave `model` out. Its admin can set HOLDOVER_MODEL.';
  throw new HoldoverError('forbidden', "A team's backend calls no model that a request names.", hint);
}
