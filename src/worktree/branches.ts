import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { memoise } from '../protocol/api/memoise';
import type { BranchMark, BranchPlace } from '../protocol/notes/standing';
import type { Branches } from '../protocol/notes/worktree';
import { runGit } from './git';
import { hasWork } from './merges';
import { lastMadeIn, reflogFormat, visitsIn } from './reflog';

interface Ref {
  /** Without `refs/heads/`, or `refs/remotes/` and the remote's name. */
  name: string;
  commit: string;
  isLocal: boolean;
  isCurrent: boolean;
  /** For a remote's HEAD: the name of its default branch. */
  pointsAt: string;
}

const usualDefaults = ['main', 'master', 'trunk', 'develop'];
const maxReflog = 5_000;
const listRefs = ['for-each-ref', '--format=%(HEAD)%(objectname) %(refname) %(symref)', 'refs/heads', 'refs/remotes'];

function refsIn(listing: string): Ref[] {
  const short = (ref: string): string => ref.replace(/^refs\/(heads|remotes\/[^/]+)\//, '');
  return Array.from(listing.matchAll(/^(.)(\S+) (\S+) ?(\S*)$/gm), ([, star, commit = '', ref = '', target = '']) => ({
    name: short(ref),
    commit,
    isLocal: ref.startsWith('refs/heads/'),
    isCurrent: star === '*',
    pointsAt: short(target),
  }));
}

/** The default branch, here and on each remote. */
function defaultsAmong(refs: Ref[]): Ref[] {
  const names = [...refs.map(({ pointsAt }) => pointsAt), ...usualDefaults];
  const name = names.find((candidate) => refs.some((ref) => ref.name === candidate));
  return refs.filter((ref) => ref.name === name);
}

/** The branches of one worktree, for the length of one request. */
export function branchesOf(root: string): Branches {
  const git = memoise(async (args) =>
    existsSync(join(root, '.git')) ? ((await runGit(root, JSON.parse(args)))?.trimEnd() ?? '') : '',
  );
  const ask = (...args: string[]): Promise<string> => git(JSON.stringify(args));
  const refs = async (...filter: string[]): Promise<Ref[]> => refsIn(await ask(...listRefs, ...filter));
  const head = (): Promise<string> => ask('rev-parse', '--verify', '--quiet', 'HEAD');
  const currentName = async (): Promise<string> =>
    (await ask('symbolic-ref', '--quiet', 'HEAD')).replace(/^refs\/heads\//, '');
  const reflog = (ref: string): Promise<string> =>
    ask('log', '--walk-reflogs', '--no-show-signature', reflogFormat, `-${maxReflog}`, ref, '--');
  const visits = memoise(async (ref) => visitsIn(await reflog(ref)));

  const lastMadeOn = async (name: string): Promise<string | undefined> =>
    lastMadeIn(await reflog(`refs/heads/${name}`));

  /**
   * The commits that stand for a branch's work. Its tip counts only if it holds some, since a branch may have been
   * moved along the default one, or be another of the same name.
   */
  async function workOf({ name, commit, ahead }: BranchMark, all: Ref[]): Promise<string[]> {
    const named = all.filter((ref) => ref.name === name);
    const local = named.find(({ isLocal }) => isLocal);
    const own = ahead && commit ? [commit] : [];
    if (local?.commit === commit) return own;

    const visited = (await visits('HEAD')).get(name);
    const made = (local && (await lastMadeOn(name))) ?? visited?.made;
    if (made && !(commit && (await hasWork(root, commit, made)))) own.unshift(made);
    const tips = new Set([...named.map((ref) => ref.commit), ...(visited?.tip && !local ? [visited.tip] : [])]);
    const later: string[] = [];
    for (const tip of tips) if (!own.includes(tip) && (await anyHas([tip], own))) later.push(tip);
    return [...own, ...later];
  }

  async function anyHas(targets: string[], work: string[]): Promise<boolean> {
    for (const target of new Set(targets))
      for (const commit of work) if (await hasWork(root, target, commit)) return true;
    return false;
  }

  return {
    async mark() {
      const [name, commit] = await Promise.all([currentName(), head()]);
      if (!name || !commit) return name ? { name, commit: null, ahead: false } : undefined;

      const holders = (await refs('--contains', commit)).filter((ref) => ref.name !== name && !ref.pointsAt);
      const defaultName = defaultsAmong(await refs())[0]?.name;
      const isLanded = holders.some((ref) => ref.name === defaultName);
      return { name, commit, ahead: !isLanded && (holders.length === 0 || (await lastMadeOn(name)) !== undefined) };
    },

    async placeOf(mark): Promise<BranchPlace> {
      const all = await refs();
      const current = all.find(({ isCurrent }) => isCurrent);
      const isOnIt = (current?.name ?? (await currentName())) === mark.name;
      const defaults = defaultsAmong(all);
      if (defaults.some(({ name }) => name === mark.name)) return isOnIt ? 'here' : 'elsewhere';

      const work = await workOf(mark, all);
      const tips = defaults.map(({ commit }) => commit);
      if (await anyHas(tips, work)) return 'merged';
      if (isOnIt) return 'here';
      const checkedOut = current?.commit ?? (await head());
      return checkedOut && !tips.includes(checkedOut) && (await anyHas([checkedOut], work)) ? 'here' : 'elsewhere';
    },
  };
}
