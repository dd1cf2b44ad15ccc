import { readFile, stat } from 'node:fs/promises';
import { basename } from 'node:path';
import type { Client } from '../../../client/client';
import { HoldoverError } from '../../../protocol/api/errors';
import { limits } from '../../../protocol/api/limits';
import type { Job } from '../../../protocol/jobs/job';
import type { NewSource } from '../protocol/notebooklm';
import type { NotebookArtifact } from '../protocol/work';

export interface Linked {
  notebookId: string;
  provider: 'notebooklm';
}

/** Names the notebook that a project is linked to. */
export const linkedTo = (projectId: string): Linked => ({ notebookId: projectId, provider: 'notebooklm' });

export async function fileToUpload(path: string): Promise<NewSource['file']> {
  const found = await stat(path).catch(() => undefined);
  if (!found?.isFile())
    throw new HoldoverError('invalid_input', `${path} is neither a file nor an http or https address.`);
  if (found.size > limits.documentBytes)
    throw new HoldoverError('too_large', `${path} is over the limit of ${limits.documentBytes / 1e6} MB.`);
  return { name: basename(path), data: (await readFile(path)).toString('base64') };
}

/** The id under which a download is kept, once `follow` has seen its job to the end. */
export async function keptId(
  client: Client,
  { id, file, error }: NotebookArtifact,
  follow: (job: Job) => Promise<object>,
): Promise<string> {
  if (file) return file.id;
  if (error) throw new HoldoverError('unavailable', error);
  return ((await follow(await client.call('readJob', { id }))) as { id: string }).id;
}
