import { execFile } from 'node:child_process';
import { dirname, resolve } from 'node:path';
import { promisify } from 'node:util';
import { HoldoverError } from '../protocol/api/errors';
import type { GitFacts } from './git-config';

/** The lines that git prints. Undefined when git is not installed or the folder is no repository. */
async function git(folder: string, ...args: string[]): Promise<string[] | undefined> {
  // Set inside git hooks, where they would point every folder at the hook's repository.
  const { GIT_DIR: _dir, GIT_WORK_TREE: _tree, GIT_COMMON_DIR: _common, ...env } = process.env;
  try {
    // Windows looks for a program in the working folder first, so that must not be the repository.
    const options = { cwd: dirname(process.execPath), env: { ...env, LC_ALL: 'C' }, windowsHide: true };
    return (await promisify(execFile)('git', ['-C', folder, ...args], options)).stdout.split('\n');
  } catch (cause) {
    const { code, stderr = '' } = cause as { code?: unknown; stderr?: string };
    if (code === 'ENOENT' || /not a git repository/i.test(stderr)) return undefined;
    throw new HoldoverError('invalid_input', `git cannot read ${folder}: ${stderr.trim() || (cause as Error).message}`);
  }
}

export async function askGit(folder: string): Promise<GitFacts | undefined> {
  const [common, listing = []] = await Promise.all([
    git(folder, 'rev-parse', '--git-common-dir'),
    git(folder, 'remote', '-v'),
  ]);
  if (!common?.[0]) return undefined;
  const remotes = listing.flatMap((line): GitFacts['remotes'] => {
    const [, name, address] = /^(\S+)\t(.+) \(fetch\)/.exec(line) ?? [];
    return name && address ? [[name, address]] : [];
  });
  return { commonFolder: resolve(folder, common[0]), remotes };
}

/** Empty outside git, on a detached HEAD, and where git cannot say. */
export async function branchAt(folder: string): Promise<string> {
  return (await git(folder, 'branch', '--show-current').catch(() => undefined))?.[0] ?? '';
}
