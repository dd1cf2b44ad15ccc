import { existsSync, realpathSync } from 'node:fs';
import { resolve } from 'node:path';
import { Option } from 'commander';
import { allPages } from '../client/client';
import { originOf } from '../client/worktree';
import { HoldoverError } from '../protocol/api/errors';
import { limits } from '../protocol/api/limits';
import type { Source } from '../protocol/notes/source';
import { isWebAddress } from '../protocol/notes/source-formats';
import type { Invocation } from './invocation';

export const sourceOption = (): Option =>
  new Option('--source <source>', 'use only this file, folder, URL, title or note id; repeat for more').argParser(
    (name, names: string[] = []) => [...names, name],
  );

/** The sources at an origin or below it. A memory server's file has one for each entity, after a `#`. */
function sourcesUnder(sources: Source[], place: string): Source[] {
  const top = place.replace(/\/+$/, '');
  return sources.filter(
    ({ origin }) => !top || (origin?.startsWith(top) && /^($|[/#])/.test(origin.slice(top.length))),
  );
}

function sourcesNamed(sources: Source[], name: string, root: string): Source[] {
  if (isWebAddress(name)) return sourcesUnder(sources, URL.canParse(name) ? new URL(name).href : name);
  const path = existsSync(name) ? realpathSync.native(name) : resolve(name);
  const files = sources.filter(({ origin }) => !/^(https?|text):/i.test(origin ?? 'text:'));
  const ways = [
    path === root
      ? files.filter(({ origin }) => !origin?.startsWith('file:'))
      : sourcesUnder(files, originOf(root, path)),
    // As a citation prints it, from whichever folder.
    sources.filter(({ origin }) => origin === name),
    sources.filter(({ title }) => title.toLowerCase() === name.toLowerCase()),
  ];
  return ways.find(({ length }) => length) ?? [];
}

/** The ids of the notes that `--source` names. Undefined, which means all, if it was not given. */
export async function chosenSources(run: Invocation, names: string[] | undefined): Promise<string[] | undefined> {
  const isId = (name: string): boolean => /^n_[\da-z]+$/.test(name) && !existsSync(name);
  if (!names || names.every(isId)) return names;
  const project_id = await run.projectId();
  const sources = await allPages((paging) => run.client.call('listSources', { project_id, ...paging }));
  const { root } = await run.worktree();
  const ids = new Set(
    names.flatMap((name) => {
      if (isId(name)) return name;
      const named = name ? sourcesNamed(sources, name, root) : [];
      if (named.length) return named.map(({ id }) => id);
      throw new HoldoverError('not_found', `No source matches "${name}".`, 'Import it, or see `holdover sources`.');
    }),
  );
  if (ids.size <= limits.page) return [...ids];
  throw new HoldoverError('too_large', `--source names ${ids.size} notes, and the limit is ${limits.page}.`);
}
