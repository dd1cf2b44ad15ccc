import { join } from 'node:path';
import { type AgentName, agentNames, forUser, isConnected, planSetup, type SetupRequest } from '../setup';
import { valueAt } from '../setup/json-edit';
import { serverEntryOf } from '../setup/plan';
import { isRecord, lacksResultForm, serverName } from '../setup/server-entry';
import { readTextFile } from '../setup/text-file';
import type { Examination } from './examination';
import { type Finding, off, ok, someOf, type Verdict, warning } from './finding';
import { checkLauncher } from './launcher';

const claudeFiles = ['.claude/settings.local.json', '.claude/settings.json'];

/** A project's settings that turn Holdover off: each is true, or a list with our name. */
const switches: Partial<Record<AgentName, [file: string, key: string][]>> = {
  'claude-code': claudeFiles.flatMap((file): [string, string][] => [
    [file, 'disabledMcpjsonServers'],
    [file, 'disableAllHooks'],
  ]),
  gemini: [['.gemini/settings.json', 'mcp.excluded']],
};

function isThrown(file: string, key: string): boolean {
  try {
    const value = valueAt(readTextFile(file).text ?? '', key.split('.'));
    return value === true || (Array.isArray(value) && value.includes(serverName));
  } catch {
    return false;
  }
}

const commandFor = ({ agent, user }: SetupRequest): string => `\`holdover setup ${agent}${user ? ' --user' : ''}\``;

function checkSetup(request: SetupRequest): Verdict {
  const { agent, root, user } = request;
  const command = commandFor(request);
  const entry = serverEntryOf(request);
  const { changes, skipped } = planSetup(request);
  if (skipped.length) {
    const reasons = skipped.map(({ name, reason }) => `${name}: ${reason}`);
    return warning(someOf(reasons, ' '), `Mend that, then run ${command}.`);
  }
  if (entry === undefined)
    return off('Not connected in this repository.', `${command} connects it, and with --user for every repository.`);
  if (lacksResultForm(entry)) {
    const problem = `Its entry in ${changes[0]?.name} lacks \`--results text\`, so results cost more tokens and are not fenced as data.`;
    return warning(problem, `Run ${command}.`);
  }
  if (changes.length)
    return warning(`Missing or out of date: ${someOf(changes.map(({ name }) => name))}.`, `Run ${command}.`);
  if (isRecord(entry) && entry.enabled === false)
    return warning('Its holdover entry is turned off.', 'Remove `enabled = false` from the entry.');
  const [file, key] = switches[agent]?.find(([name, key]) => isThrown(join(root, name), key)) ?? [];
  if (file) return warning(`"${key}" in ${file} turns off part of Holdover.`, 'Change that setting.');
  return ok(`Connected${user ? ' for every repository' : ''}, and up to date.`);
}

/** The repository's set-up, unless only the user's is there or only the user's needs care. */
function checkAgent(request: SetupRequest): Verdict {
  const here = checkSetup(request);
  const own = { ...request, ...forUser(request.installation) };
  if (!isConnected(own)) return here;
  const everywhere = checkSetup(own);
  return isConnected(request) && (here.status !== 'ok' || everywhere.status === 'ok') ? here : everywhere;
}

/** Each agent's files in this repository, and the launcher that they all start. */
export async function checkAgents(examination: Examination): Promise<Finding[]> {
  const { root, installation } = examination;
  const requests = agentNames.map((agent) => ({ agent, root, installation }));
  const connected = [...requests, ...requests.map((request) => ({ ...request, ...forUser(installation) }))].find(
    isConnected,
  );
  const launcher = connected
    ? await checkLauncher(examination, `${commandFor(connected)} writes it again.`)
    : off('No agent is connected here.', '`holdover setup <agent>` writes it.');
  return [
    ...requests.map((request) => ({ id: request.agent, ...checkAgent(request) })),
    { id: 'launcher', ...launcher },
  ];
}
