import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { limits } from '../protocol/api/limits';
import type { Commit } from '../protocol/notes/worktree';
import { runGit } from './git';

export interface AddedFile {
  path: string;
  /** Set when git takes the new file for a renamed one. */
  from?: string;
}

export interface Change {
  path: string;
  isNew: boolean;
}

const noPrograms = ['--no-ext-diff', '--no-textconv'];

const fields = (output: string | undefined): string[] => output?.split('\0').slice(0, -1) ?? [];

/** git folds the case of ASCII letters in every locale, and that of other letters only in some. */
function anyCase(word: string): string {
  return word
    .replace(/[\\^$.*+?()[{|]/g, '\\$&')
    .replace(/(?![a-zA-Z])\p{Cased}/gu, (letter) => `(${letter}|${letter.toLowerCase()}|${letter.toUpperCase()})`);
}

/** Saves starting git, which is most of a briefing's time. It is sure only of a plain clone with one settings file. */
function mayDefineFilters(root: string): boolean {
  try {
    if (existsSync(join(root, '.git', 'commondir'))) return true;
    return /filter|include|worktree/i.test(readFileSync(join(root, '.git', 'config'), 'latin1'));
  } catch {
    return true;
  }
}

/** Questions to git, each asked once. A revision must be a hash or `HEAD`, so that none reads as an option. */
export class Repository {
  private readonly outputs = new Map<string, Promise<string | undefined>>();

  constructor(private readonly root: string) {}

  async head(): Promise<string | undefined> {
    return (await this.git(['rev-parse', '--verify', '--quiet', 'HEAD']))?.trim();
  }

  async branch(): Promise<string | undefined> {
    return (await this.git(['symbolic-ref', '--quiet', 'HEAD']))?.trim().replace(/^refs\/heads\//, '');
  }

  async commits(): Promise<Commit[]> {
    const format = ['-z', '--format=%H %aI %s', '--no-patch', '--no-show-signature', '--encoding=UTF-8'];
    return fields(await this.git(['log', '-30', '--topo-order', ...format, 'HEAD', '--'])).map((entry) => {
      const [hash = '', date = '', ...words] = entry.split(' ');
      return { hash, date, subject: words.join(' ').slice(0, limits.title).toWellFormed() };
    });
  }

  async changes(): Promise<Change[]> {
    const status = ['status', '--porcelain', '-z', '--untracked-files=all', '--no-renames', '--ignore-submodules=all'];
    return fields(await this.git(status, await this.ownFilters()))
      .filter((entry) => !entry.endsWith('/'))
      .map((entry) => ({ path: entry.slice(3), isNew: /[A?]/.test(entry.slice(0, 2)) }));
  }

  /** Undefined outside git. */
  async tracked(): Promise<string[] | undefined> {
    const output = await this.git(['ls-files', '-z']);
    return output === undefined ? undefined : fields(output);
  }

  /** The files that are in `to` and not in `from`. Undefined when either is unknown here. */
  async addedFiles(from: string, to: string): Promise<AddedFile[] | undefined> {
    const options = ['-r', '-z', '--name-status', '--find-renames=30%', '-l300', '--diff-filter=AR', ...noPrograms];
    const output = await this.git(['diff-tree', ...options, from, to, '--']);
    if (output === undefined) return undefined;
    const entries = output.matchAll(/(?:A|R\d+\0([^\0]+))\0([^\0]+)\0/g);
    return Array.from(entries, ([, former, path = '']) => ({ path, from: former }));
  }

  /** The last commit that took `path` away, of those after `since` if that is given. */
  async removalOf(path: string, since: string | undefined): Promise<string | undefined> {
    const search = ['-1', '--full-history', '--no-follow', '--no-renames', '--diff-filter=D'];
    const format = ['--format=%H', '--no-patch', '--no-show-signature', ...noPrograms];
    const output = await this.git(['log', ...search, ...format, since ? `${since}..HEAD` : 'HEAD', '--', path]);
    return output?.trim() || undefined;
  }

  textAt(revision: string, path: string): Promise<string | undefined> {
    return this.git(['cat-file', 'blob', `${revision}:${path}`]);
  }

  async filesWith(words: string[]): Promise<string[]> {
    const search = ['--all-match', '--ignore-case', '--extended-regexp', '-I', '--no-recurse-submodules'];
    const format = ['--files-with-matches', '-z', '--no-color', '--no-textconv'];
    const patterns = words.flatMap((word) => ['-e', anyCase(word)]);
    return fields(await this.git(['grep', ...search, ...format, ...patterns, '--']));
  }

  /** `status` pipes touched files through these programs. The user's own, such as Git LFS, are left on. */
  private async ownFilters(): Promise<string[]> {
    if (!mayDefineFilters(this.root)) return [];
    const listing = await this.git(['config', '-z', '--show-scope', '--name-only', '--get-regexp', '^filter\\.']);
    return fields(listing).filter((_, at, all) => at % 2 === 1 && /^(?:local|worktree)$/.test(all[at - 1] ?? ''));
  }

  private git(args: string[], blanked?: string[]): Promise<string | undefined> {
    const key = JSON.stringify(args);
    const output =
      this.outputs.get(key) ??
      (existsSync(join(this.root, '.git')) ? runGit(this.root, args, blanked) : Promise.resolve(undefined));
    this.outputs.set(key, output);
    return output;
  }
}
