import { window } from 'vscode';
import { allPages } from '../../../client/client';
import { withJob } from '../../../extension/jobs/with-job';
import { inert, quoted } from '../../../extension/labels';
import { HoldoverError } from '../../../protocol/api/errors';
import { importAsText } from '../../../protocol/notes/import-result';
import type { LinkEdit } from '../protocol/notebooklm';
import { notebookRoutes } from '../protocol/routes';
import { pushAsText } from '../protocol/text';
import { pick, showMessage, type Target, withProgress } from './target';

async function chooseProfile({ client }: Target): Promise<{ profile?: string } | undefined> {
  const { problem, profiles } = await withProgress('Looking for notebooklm', (options) =>
    client.call(notebookRoutes.notebookStatus, {}, options),
  );
  if (problem) throw new HoldoverError('unavailable', problem);
  const choices = profiles
    .filter(({ authenticated }) => authenticated)
    .map(({ name, account }) => ({ profile: name, label: inert(name), description: inert(account ?? '') }));
  return choices.length > 1 ? pick('Which Google account?', choices) : { profile: choices[0]?.profile };
}

/** True once the project is linked to the notebook that the user chose. */
export async function chooseNotebook(target: Target): Promise<boolean> {
  const { client, link, projectTitle: title } = target;
  const { projectId } = link;
  const account = await chooseProfile(target);
  if (!account) return false;
  const { profile } = account;
  const notebooks = await withProgress('Listing your notebooks', (options) =>
    allPages((paging) =>
      client.call(notebookRoutes.listNotebooks, { provider: 'notebooklm', profile, ...paging }, options),
    ),
  );
  const free = notebooks.filter((notebook) => (notebook.projectId ?? projectId) === projectId);
  const choice = await pick(`Link ${quoted(title)} to which notebook?`, [
    ...free.map(({ id, title }) => ({ id, label: inert(title) })),
    { id: undefined, label: '$(add) A new notebook', alwaysShow: true },
  ]);
  if (!choice) return false;
  await withProgress<object>('Linking', (options) =>
    choice.id
      ? client.call(notebookRoutes.editNotebookLink, { id: projectId, notebookId: choice.id, profile }, options)
      : client.call(notebookRoutes.createNotebook, { title, provider: 'notebooklm', projectId, profile }, options),
  );
  return true;
}

export async function changeLink({ client, link }: Target, edit: Omit<LinkEdit, 'id'>, outcome: string): Promise<void> {
  await client.call(notebookRoutes.editNotebookLink, { id: link.projectId, ...edit });
  showMessage(outcome);
}

export async function push({ client, link }: Target): Promise<void> {
  showMessage(
    `Checkpoints: ${pushAsText(await withJob(client, await client.call(notebookRoutes.pushToNotebook, { id: link.projectId })))}.`,
  );
}

export async function pull({ client, link, log }: Target): Promise<void> {
  const report = importAsText(
    await withJob(client, await client.call(notebookRoutes.pullFromNotebook, { id: link.projectId })),
  );
  const [counts, ...remarks] = report.split('\n');
  log.info(report);
  void window
    .showInformationMessage(`From NotebookLM: ${counts}.`, ...(remarks.length ? ['Show All'] : []))
    .then((choice) => choice && log.show());
}
