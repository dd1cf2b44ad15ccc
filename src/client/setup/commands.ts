import { homedir } from 'node:os';
import { join } from 'node:path';
import { homeFolder } from '../../protocol/backend/discovery';
import { hookCommand, usualWindowsHook } from './hook-commands';
import { type Installation, launcherPath } from './launcher';

export interface CommandLine {
  command: string;
  args: string[];
}

/** How an agent's settings call Holdover. */
export interface Commands {
  /** They name no path of this machine, so they work for a teammate too. */
  isPortable: boolean;
  mcp: CommandLine;
  /** A line for a shell, with these words after `hook`. */
  hook(words: string): string;
  /** The same for PowerShell on Windows. */
  windowsHook(words: string): string;
  /** Where the command is, for an agent with a shell. */
  location: string;
}

const serving = ['mcp', '--results', 'text'];

const usualHomes = ['.local/share/holdover', 'Library/Application Support/holdover'];

// Each agent expands `${…}` in its own way, and none touches `~`. Without a launcher, an installed command is found.
const usualPath = `PATH=${usualHomes.map((home) => `~/${home.replace(' ', '\\ ')}/bin`).join(':')}:"$PATH"`;

export function commandsOf(installation: Installation): Commands {
  const launcher = launcherPath(installation);
  const hook = (words: string): string => hookCommand(installation, undefined, words);
  const onThisMachine = { isPortable: false, hook, windowsHook: hook, location: `\`${launcher}\`` };
  // After `call`, cmd leaves the quotes around a path as they are.
  if (installation.platform === 'win32')
    return { ...onThisMachine, mcp: { command: 'cmd', args: ['/d', '/c', 'call', launcher, ...serving] } };

  const user = installation.env.HOME ?? homedir();
  // The path is an argument, because some agents split a command at its spaces.
  if (!usualHomes.some((home) => join(user, home) === homeFolder(installation.env)))
    return { ...onThisMachine, mcp: { command: '/bin/sh', args: [launcher, ...serving] } };
  return {
    isPortable: true,
    mcp: { command: '/bin/sh', args: ['-c', `${usualPath}; exec holdover "$@"`, 'sh', ...serving] },
    hook: (words) => hookCommand(installation, usualPath, words),
    windowsHook: usualWindowsHook,
    location: usualHomes.map((home) => `\`~/${home}/bin/holdover\``).join(' or '),
  };
}
