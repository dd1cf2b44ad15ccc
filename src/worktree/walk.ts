import { readdir } from 'node:fs/promises';
import { join } from 'node:path';

/** A folder outside git can be a whole home folder. */
const maxFolders = 500;
const maxFiles = 10_000;
const generated = /^(?:\.git|\.hg|\.svn|\.cache|\.?venv|node_modules|__pycache__)$/;

/** The files under `root`, shallowest first. Links are not followed. */
export async function walk(root: string): Promise<string[]> {
  const folders = [''];
  const files: string[] = [];
  for (const folder of folders) {
    for (const entry of await readdir(join(root, folder), { withFileTypes: true }).catch(() => [])) {
      if (entry.isFile()) files.push(folder + entry.name);
      if (files.length === maxFiles) return files;
      if (entry.isDirectory() && !generated.test(entry.name) && folders.length < maxFolders)
        folders.push(`${folder}${entry.name}/`);
    }
  }
  return files;
}
