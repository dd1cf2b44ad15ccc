import { extname } from 'node:path';
import type { Client } from '../../../client/client';
import { HoldoverError } from '../../../protocol/api/errors';
import type { ArtifactDetail } from '../protocol/artifact';
import { artifactRoutes } from '../protocol/routes';

/** What a file of this name should hold: the artifact's Markdown if it ends in `.md`, and else its own file. */
export async function savedContent(
  client: Client,
  { id, file_name, text }: ArtifactDetail,
  path: string,
  hint?: string,
): Promise<Uint8Array> {
  const [ending, own] = [extname(path).toLowerCase(), extname(file_name)];
  if (ending === '.md' && text !== null) return Buffer.from(text);
  if ([own, '', '.txt'].includes(ending)) return client.download(artifactRoutes.artifactFile, { id });
  throw new HoldoverError('invalid_input', `This artifact is a ${own} file, not ${ending}.`, hint);
}
