import { posix } from 'node:path';
import type { Files } from './files';
import { byLikeness } from './likeness';
import type { Repository } from './repository';

interface WorktreeParts {
  files: Files;
  repository: Repository;
  /** Every file, for a folder outside git. */
  walk(): Promise<string[]>;
}

interface RenameHistory {
  /** The names that git says the file was given, the latest first. */
  renames: string[];
  /** Files that came in the commits that took it away. */
  addedFiles: string[];
  /** The last commit that had it under its first name. */
  lastSeen?: string;
}

const maxCandidates = 20;
/** Each step costs two runs of git. */
const maxSteps = 8;

/** Goes commit by commit, since edits between two renames can leave the ends with little in common. */
async function trailOf(
  { files, repository }: WorktreeParts,
  path: string,
  since: string | undefined,
): Promise<RenameHistory> {
  const trail: RenameHistory = { renames: [], addedFiles: [] };
  let name = path;
  for (let step = 0; step < maxSteps; step++) {
    const removal = await repository.removalOf(name, since);
    if (!removal) break;
    trail.lastSeen ??= `${removal}^`;
    const addedFiles = (await repository.addedFiles(`${removal}^`, removal)) ?? [];
    const added = addedFiles.filter(({ from }) => !from);
    trail.addedFiles = trail.addedFiles.concat(addedFiles.map((arrival) => arrival.path));

    const renamed = addedFiles.find(({ from }) => from === name);
    // git sees no rename in a file that was reformatted as it moved.
    const next = renamed ?? (added.length === 1 ? added[0] : undefined);
    if (!next) break;
    if (renamed) trail.renames.unshift(renamed.path);
    if (await files.stats(next.path)) break;
    name = next.path;
  }
  return trail;
}

async function formerText(repository: Repository, path: string, revisions: string[]): Promise<string | undefined> {
  for (const revision of revisions) {
    const text = await repository.textAt(revision, path);
    if (text !== undefined) return text;
  }
  return undefined;
}

export async function movedTo(worktree: WorktreeParts, path: string, commit: string | undefined): Promise<string[]> {
  const { files, repository } = worktree;
  const others = (paths: string[]): string[] => [...new Set(paths)].filter((other) => other !== path);

  const tracked = await repository.tracked();
  if (!tracked)
    return (await byLikeness(files, others(await worktree.walk()), path, undefined)).slice(0, maxCandidates);

  const hash = commit?.match(/^[\da-f]{4,64}$/i)?.[0];
  const [committed, changes] = await Promise.all([
    hash ? repository.addedFiles(hash, 'HEAD') : undefined,
    repository.changes(),
  ]);
  const since = committed && hash;
  const trail = await trailOf(worktree, path, since);

  const { name } = posix.parse(path);
  const candidates = others([
    ...trail.addedFiles,
    ...(committed ?? []).map((arrival) => arrival.path),
    ...changes.filter(({ isNew }) => isNew).map((change) => change.path),
    ...tracked.filter((other) => other.includes(name) && posix.parse(other).name === name),
  ]);
  if (candidates.length === 0) return [];

  const revisions = [since, 'HEAD', trail.lastSeen].filter((revision) => revision !== undefined);
  const alike = await byLikeness(files, candidates, path, await formerText(repository, path, revisions));
  const renames = [...trail.renames, ...(committed ?? []).flatMap(({ from, path: to }) => (from === path ? [to] : []))];
  const present = await Promise.all(renames.map(files.stats));
  return others([...renames.filter((_, at) => present[at]), ...alike]).slice(0, maxCandidates);
}
