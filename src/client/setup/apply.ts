import { mkdirSync, readdirSync, rmdirSync, rmSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { sync as writeFileAtomic } from 'write-file-atomic';
import { HoldoverError } from '../../protocol/api/errors';
import { homeFolder } from '../../protocol/backend/discovery';
import { refreshLauncher } from './launcher';
import type { FileChange, SetupPlan } from './plan';
import { updateRestorations } from './restorations';
import { encode, isLink, readTextFile } from './text-file';

function removeEmptyFolders(root: string, name: string): void {
  for (let folder = dirname(name); folder !== dirname(folder); folder = dirname(folder)) {
    const path = resolve(root, folder);
    if (isLink(path) || readdirSync(path).length > 0) return;
    rmdirSync(path);
  }
}

function write(root: string, { name, path, after, encoding }: FileChange): void {
  if (after === undefined) {
    rmSync(path);
    removeEmptyFolders(root, name);
  } else {
    mkdirSync(dirname(path), { recursive: true });
    writeFileAtomic(path, encode(after, encoding));
  }
}

function writing(what: string, step: () => void): void {
  try {
    step();
  } catch (cause) {
    const message = `Cannot write ${what}: ${(cause as Error).message}.`;
    throw new HoldoverError('unavailable', message, 'Mend that and try again; what is done already is kept.');
  }
}

/** Carries out a plan, unless one of its files was edited while the user looked at it. */
export function applySetup({ root, installation, remove, changes, restorations }: SetupPlan): void {
  const edited = changes.find(({ path, before }) => readTextFile(path).text !== before);
  if (edited) throw new HoldoverError('conflict', `${edited.name} has changed, so nothing was written.`, 'Try again.');

  const home = homeFolder(installation.env);
  writing(`to the data folder ${home}`, () => {
    if (!remove) refreshLauncher(installation);
    updateRestorations(home, restorations);
  });
  for (const change of changes) writing(change.name, () => write(root, change));
}
