import { accessSync, constants, statSync } from 'node:fs';
import { delimiter, isAbsolute, join } from 'node:path';
import { NotebookError } from '../memory/account';

export interface Installation {
  /** The setting that names the program. Without it, PATH is searched. */
  command?: string;
  env: NodeJS.ProcessEnv;
}

/** Earlier releases take a `-` for the text itself, and cannot tell two research runs apart. */
export const oldestVersion = '0.8.5';
export const upgradeHint = `Holdover is tested with ${oldestVersion}: \`pipx install --force "notebooklm-py[browser]==${oldestVersion}"\`.`;

function isProgram(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** A relative entry of PATH is passed over: it would run whatever lies in the working folder. */
function candidates(env: NodeJS.ProcessEnv): string[] {
  const path = Object.entries(env).find(([name]) => name.toUpperCase() === 'PATH')?.[1] ?? '';
  const endings = process.platform === 'win32' ? ['.exe', '.cmd', '.bat'] : [''];
  const home = env.HOME ?? env.USERPROFILE;
  // Where pipx and uv put programs. An editor that was started from the desktop often lacks it on its PATH.
  return [...path.split(delimiter), ...(home ? [join(home, '.local', 'bin')] : [])]
    .map((folder) => folder.replace(/^"(.*)"$/, '$1'))
    .filter(isAbsolute)
    .flatMap((folder) => endings.map((ending) => join(folder, `notebooklm${ending}`)));
}

function findProgram({ command, env }: Installation): string | undefined {
  return (command ? [command] : candidates(env)).find(isProgram);
}

export function requireProgram(installation: Installation): string {
  const found = findProgram(installation);
  if (found) return found;
  const { command } = installation;
  throw new NotebookError(
    'blocked',
    command
      ? `The setting notebooklm_command names ${command}, which is not a program.`
      : 'The notebooklm program is not installed, or not on PATH.',
    'Install it with `pipx install "notebooklm-py[browser]"`, or name it with `holdover config set notebooklm_command PATH`.',
  );
}

export function requireSupported(version: string): void {
  if (version.localeCompare(oldestVersion, 'en', { numeric: true }) >= 0) return;
  throw new NotebookError('blocked', `notebooklm ${version} is too old.`, upgradeHint);
}
