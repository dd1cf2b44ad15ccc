import { existsSync } from 'node:fs';
import { mkdir, stat, writeFile } from 'node:fs/promises';
import { dirname, extname, join, parse, resolve } from 'node:path';
import type { Client } from '../../../client/client';
import { HoldoverError } from '../../../protocol/api/errors';
import { savedContent } from '../client/saved-artifact';
import type { ArtifactDetail } from '../protocol/artifact';

/** The artifact's own name in this folder, numbered if a file has it already. */
function freePathIn(folder: string, fileName: string): string {
  const { name, ext } = parse(fileName);
  let path = join(folder, fileName);
  for (let number = 2; existsSync(path); number++) path = join(folder, `${name}-${number}${ext}`);
  return path;
}

async function isFolder(out: string): Promise<boolean> {
  const found = await stat(out).catch(() => undefined);
  return found ? found.isDirectory() : /[\\/]$/.test(out) || extname(out) === '';
}

/** Writes an artifact to a file or into a folder, and gives the path. A name that ends in `.md` gets its Markdown. */
export async function saveArtifactFile(client: Client, artifact: ArtifactDetail, out: string): Promise<string> {
  const { id, file_name } = artifact;
  const path = resolve((await isFolder(out)) ? freePathIn(out, file_name) : out);
  const hint = `It is kept: \`holdover studio save ${id} --out ${file_name}\` saves it.`;
  const content = await savedContent(client, artifact, path, hint);
  try {
    await mkdir(dirname(path), { recursive: true });
    await writeFile(path, content);
  } catch (cause) {
    throw new HoldoverError('invalid_input', `Cannot write ${path} (${(cause as NodeJS.ErrnoException).code}).`, hint);
  }
  return path;
}
