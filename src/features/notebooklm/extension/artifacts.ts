import { commands } from 'vscode';
import { allPages } from '../../../client/client';
import { withJob } from '../../../extension/jobs/with-job';
import { inert } from '../../../extension/labels';
import { keptId, linkedTo } from '../client/notebooklm';
import { factsOfKind, isNotebookKind, type NotebookKind, notebookKindNames } from '../protocol/kinds';
import { notebookRoutes } from '../protocol/routes';
import { enter, pick, showMessage, type Target, withProgress } from './target';

async function chooseOptions(kind: NotebookKind): Promise<Record<string, string> | undefined> {
  const formats = factsOfKind(kind).options.format;
  if (!formats) return {};
  const choice = await pick(
    'In which format?',
    formats.map((label) => ({ label })),
  );
  return choice && { format: choice.label };
}

export async function generate({ client, link }: Target): Promise<void> {
  const kinds = notebookKindNames.map((type) => ({ type, label: factsOfKind(type).label }));
  const { type } = (await pick('What should NotebookLM make?', kinds)) ?? {};
  const options = type && (await chooseOptions(type));
  if (!options) return;
  const instructions = await enter('Instructions', 'What to dwell on, or for whom. It may stay empty.');
  if (instructions === undefined) return;
  const task = await client.call(notebookRoutes.generateInNotebook, {
    ...linkedTo(link.projectId),
    type,
    options,
    instructions,
  });
  await commands.executeCommand('holdover.openArtifact', (await withJob(client, task)).id);
}

export async function download({ client, link }: Target): Promise<void> {
  const notebook = linkedTo(link.projectId);
  const all = await withProgress('Reading the notebook', (options) =>
    allPages((paging) => client.call(notebookRoutes.listNotebookArtifacts, { ...notebook, ...paging }, options)),
  );
  const choices = all.flatMap(({ id, title, type, status }) => {
    if (status === 'failed' || !isNotebookKind(type)) return [];
    const description = factsOfKind(type).label + (status === 'in_progress' ? ', still being made' : '');
    return [{ id, label: inert(title), description }];
  });
  if (choices.length === 0) return showMessage('Nothing has been generated in the notebook.');
  const choice = await pick('Download which one?', choices);
  if (!choice) return;
  const started = await withProgress('Asking NotebookLM', (options) =>
    client.call(
      notebookRoutes.downloadNotebookArtifact,
      { ...notebook, artifactId: choice.id, timeoutSeconds: 0 },
      options,
    ),
  );
  await commands.executeCommand('holdover.openArtifact', await keptId(client, started, (job) => withJob(client, job)));
}
