import { homedir } from 'node:os';
import { basename, extname, join } from 'node:path';
import { commands, env, Uri, window, workspace } from 'vscode';
import type { Client } from '../../../client/client';
import { inert } from '../../../extension/labels';
import { HoldoverError } from '../../../protocol/api/errors';
import { savedContent } from '../../shared/client/saved-artifact';
import type { Artifact } from '../../shared/protocol/artifact';
import { artifactRoutes } from '../../shared/protocol/routes';

/** The editor shows no deck and no PDF, and its player has no codec for NotebookLM's sound. */
const needsAnotherProgram = /\.(pptx|pdf|m4a|mp4)$/i;

function open(file: Uri): Thenable<unknown> {
  const isOutside = needsAnotherProgram.test(file.path) && !env.remoteName;
  return isOutside ? env.openExternal(file) : commands.executeCommand('vscode.open', file);
}

/** Asks where, and writes the artifact's file there. A name that ends in `.md` gets its Markdown. */
export async function saveArtifact(client: Client, { id }: Artifact, folder = homedir()): Promise<void> {
  const artifact = await client.call(artifactRoutes.readArtifact, { id });
  const ending = extname(artifact.file_name).slice(1);
  const file = await window.showSaveDialog({
    title: 'Save Artifact',
    defaultUri: Uri.file(join(folder, artifact.file_name)),
    filters: {
      ...(ending === 'md' ? {} : { [ending.toUpperCase()]: [ending] }),
      ...(ending === 'md' || artifact.text !== null ? { Markdown: ['md'] } : {}),
    },
  });
  if (!file) return;
  const content = await savedContent(client, artifact, file.path);
  try {
    await workspace.fs.writeFile(file, content);
  } catch (cause) {
    throw new HoldoverError('invalid_input', `Cannot write ${file.fsPath}. ${HoldoverError.from(cause).message}`);
  }
  void window
    .showInformationMessage(inert(`Saved ${basename(file.path)}.`), 'Open')
    .then((choice) => choice && open(file));
}
