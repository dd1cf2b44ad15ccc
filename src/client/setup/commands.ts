import { homedir } from 'node:os';
import { join } from 'node:path';
import { homeFolder } from '../../protocol/backend/discovery';
import { type Installation, launcherPath, shellQuoted } from './launcher';

export interface CommandLine {
  command: string;
  args: string[];
}

/** How an agent's settings call Holdover. */
export interface Commands {
  /** They name no path of this machine, so they work for a teammate too. */
  isPortable: boolean;
  mcp: CommandLine;
  hook(event: string): { command: string; args?: string[] };
  /** Where the command is, for an agent with a shell. */
  location: string;
}

const serving = ['mcp', '--results', 'text'];

const usualHomes = ['.local/share/holdover', 'Library/Application Support/holdover'];

// Each agent expands `${…}` in its own way, and none touches `~`. Without a launcher, an installed command is found.
const usualPath = `PATH=${usualHomes.map((home) => `~/${home.replace(' ', '\\ ')}/bin`).join(':')}:"$PATH"`;

export function commandsOf(installation: Installation): Commands {
  const launcher = launcherPath(installation);
  const location = `\`${launcher}\``;
  if (installation.platform === 'win32') {
    // After `call`, cmd leaves the quotes around a path as they are.
    const line = (...args: string[]): CommandLine => ({
      command: 'cmd',
      args: ['/d', '/c', 'call', launcher, ...args],
    });
    return { isPortable: false, mcp: line(...serving), hook: (event) => line('hook', event), location };
  }

  // A shell that cannot open a script may end with status 2, by which a hook blocks the agent.
  const hookBy =
    (program: string): Commands['hook'] =>
    (event) => ({ command: `${program} hook ${event} || true` });
  const user = installation.env.HOME ?? homedir();
  if (!usualHomes.some((home) => join(user, home) === homeFolder(installation.env))) {
    // The path is an argument, because some agents split a command at its spaces.
    const mcp = { command: '/bin/sh', args: [launcher, ...serving] };
    return { isPortable: false, mcp, hook: hookBy(`/bin/sh ${shellQuoted(launcher)}`), location };
  }
  return {
    isPortable: true,
    mcp: { command: '/bin/sh', args: ['-c', `${usualPath}; exec holdover "$@"`, 'sh', ...serving] },
    hook: hookBy(`${usualPath}; holdover`),
    location: usualHomes.map((home) => `\`~/${home}/bin/holdover\``).join(' or '),
  };
}
