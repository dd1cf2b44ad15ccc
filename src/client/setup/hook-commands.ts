import { type Installation, launcherPath } from './launcher';

/**
 * A hook's command is run by whichever shell its reader has: sh, PowerShell or cmd. Copilot refuses an edit after any
 * status but 0, so each line parses in all three, and its last statement is one that the first two share.
 */
const ending = ' ; exit 0';

/** Quoted so that sh and PowerShell both find its end. */
const quoted = (text: string): string => `'${text.replaceAll("'", `'"'"'`)}'`;

/** With a quote at its start PowerShell would take the path for a text, and not run it. */
function asWindowsCommand(path: string): string {
  const [, start = '', folder = '', name = ''] = /^(\w:\/|\/*)(.*)(\/[^/]*)$/.exec(path.replaceAll('\\', '/')) ?? [];
  if (/^[\w./-]*$/.test(folder)) return start + folder + name;
  return start + (/[$`"]/.test(folder) ? quoted(folder) : `"${folder}"`) + name;
}

/** `pathSetting` finds the launcher in the usual places. Without it, the line names the launcher of this machine. */
export function hookCommand(installation: Installation, pathSetting: string | undefined, words: string): string {
  const launcher = launcherPath(installation);
  // Never through cmd: a shell that lost its arguments would run the hook's input, which holds the agent's edit.
  if (installation.platform === 'win32') return `${asWindowsCommand(launcher)} hook ${words}${ending}`;
  return `${pathSetting ? `${pathSetting}; holdover` : `/bin/sh ${quoted(launcher)}`} hook ${words}${ending}`;
}

/** For settings that have a place for Windows' own command. It finds the launcher in the usual data folder. */
export const usualWindowsHook = (words: string): string =>
  `& "$env:LOCALAPPDATA/holdover/Data/bin/holdover.cmd" hook ${words}${ending}`;
