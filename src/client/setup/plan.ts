import { accessSync, constants } from 'node:fs';
import { resolve } from 'node:path';
import { homeFolder } from '../../protocol/backend/discovery';
import { agentNames } from './agent-names';
import { agents } from './agents';
import { commandsOf } from './commands';
import { partsOf, type SetupRequest, serversOf } from './layout';
import type { Part } from './part';
import { type Restorations, readRestorations, restorationOf, restored } from './restorations';
import { type Encoding, isLink, readTextFile, requireEncodable, targetOf } from './text-file';

export interface FileChange {
  /** From the root. */
  name: string;
  /** The file that is written, which is elsewhere if `name` is a link. */
  path: string;
  action: 'create' | 'change' | 'delete';
  before: string | undefined;
  after: string | undefined;
  encoding: Encoding;
}

export interface SetupPlan extends SetupRequest {
  changes: FileChange[];
  /** Files that are left alone, because they cannot be read, parsed or written. */
  skipped: { name: string; reason: string }[];
  /** What the user should know or do afterwards. */
  remarks: string[];
  restorations: Restorations;
}

const notPortable =
  'These settings name a path on this machine. Keep them out of git, or have each teammate run this set-up too.';

const onlyWithMemory = 'The hooks stay silent in a repository until it has memory, as after `holdover import`.';

function unlessItFails<Value>(attempt: () => Value): Value | undefined {
  try {
    return attempt();
  } catch {
    return undefined;
  }
}

/** Holdover's entry in the agent's MCP settings, if they can be read and have one. */
export function serverEntryOf(request: SetupRequest): unknown {
  const [server] = serversOf(request);
  return unlessItFails(() => server?.entryIn(readTextFile(resolve(request.root, server.name)).text ?? ''));
}

export const isConnected = (request: SetupRequest): boolean => serverEntryOf(request) !== undefined;

/** Agents share the skills folder, and one's instruction file may be a link to another's. */
function filesOfOthers(request: SetupRequest): (string | undefined)[] {
  return agentNames
    .map((agent) => ({ ...request, agent, remove: false }))
    .filter((other) => other.agent !== request.agent && isConnected(other))
    .flatMap(partsOf)
    .map(({ name }) => unlessItFails(() => targetOf(resolve(request.root, name))));
}

function planFile(plan: SetupPlan, part: Part, path: string, known: Restorations): void {
  const file = readTextFile(path);
  const before = file.text;
  let after: string | undefined;
  if (!plan.remove) after = part.add(before);
  else if (before !== undefined) after = part.remove(before);
  if (after === before) return;
  requireEncodable(file, after);
  if (before !== undefined) accessSync(path, constants.W_OK);

  if (plan.remove) {
    after = restored(after, known[path]);
    // Deleting its target would break the link.
    if (isLink(resolve(plan.root, part.name))) after ??= part.name.endsWith('.json') ? '{}\n' : '';
    plan.restorations[path] = undefined;
  } else if (before === undefined) plan.restorations[path] = undefined;
  else if (part.remove(before) === before) {
    const stripped = part.remove(after ?? '');
    plan.restorations[path] = stripped === before ? undefined : restorationOf(before, stripped);
  }
  const action = before === undefined ? 'create' : after === undefined ? 'delete' : 'change';
  plan.changes.push({ name: part.name, path, action, before, after, encoding: file.encoding });
}

function reasonOf(cause: NodeJS.ErrnoException): string {
  if (cause.code === 'EACCES' || cause.code === 'EPERM') return 'You may not read or write it.';
  return cause.code === 'ENOTDIR' ? 'A file stands where its folder should be.' : cause.message;
}

/** Works out what connecting an agent, or disconnecting it, would change. Writes nothing. */
export function planSetup(request: SetupRequest): SetupPlan {
  const { agent, root, installation, remove } = request;
  const { next } = agents[agent];
  const inRepository = [...(commandsOf(installation).isPortable ? [] : [notPortable]), next.inRepository];
  const remarks = remove ? [] : request.user ? [next.forUser, onlyWithMemory] : inRepository;
  const plan: SetupPlan = { ...request, changes: [], skipped: [], remarks, restorations: {} };
  const known = readRestorations(homeFolder(installation.env));
  const taken = new Set(remove ? filesOfOthers(request) : []);
  for (const part of partsOf(request)) {
    try {
      const path = targetOf(resolve(root, part.name));
      if (!taken.has(path)) planFile(plan, part, path, known);
      taken.add(path);
    } catch (cause) {
      plan.skipped.push({ name: part.name, reason: reasonOf(cause as Error) });
    }
  }
  return plan;
}
