import { window } from 'vscode';
import { allPages } from '../../../client/client';
import { withJob } from '../../../extension/jobs/with-job';
import { counted, quoted } from '../../../extension/labels';
import { fileToUpload, linkedTo } from '../client/notebooklm';
import type { NewSource } from '../protocol/notebooklm';
import { notebookRoutes } from '../protocol/routes';
import { notebookAnswerAsText, researchAsText } from '../protocol/text';
import { enter, pick, showMessage, type Target, withProgress } from './target';

const searches = [
  { label: 'The web', description: 'Takes seconds', source: 'web', mode: 'fast' },
  { label: 'The web, deeply', description: 'Takes minutes, and writes a report', source: 'web', mode: 'deep' },
  { label: 'Google Drive', source: 'drive', mode: 'fast' },
] as const;

export async function ask({ client, link, show }: Target): Promise<void> {
  const question = await enter('Ask NotebookLM', "It goes on with the notebook's conversation.");
  if (!question) return;
  const answer = await withProgress('Asking NotebookLM', (options) =>
    client.call(notebookRoutes.askNotebook, { ...linkedTo(link.projectId), question }, options),
  );
  await show(question, `# ${question}\n\n${notebookAnswerAsText(answer)}\n`);
}

export async function listSources({ client, link, show }: Target): Promise<void> {
  const query = { id: link.projectId, provider: 'notebooklm' } as const;
  const sources = await withProgress('Reading the notebook', (options) =>
    allPages((paging) => client.call(notebookRoutes.listNotebookSources, { ...query, ...paging }, options)),
  );
  const lines = sources.map(
    ({ title, url, status }) => `- ${[title, url, status !== 'ready' && status].filter(Boolean).join(', ')}\n`,
  );
  await show('NotebookLM sources', `# ${counted(sources.length, 'source')}\n\n${lines.join('')}`);
}

async function add({ client, link }: Target, given: Pick<NewSource, 'url' | 'file'>): Promise<void> {
  const { source } = await withProgress('Adding the source', (options) =>
    client.call(notebookRoutes.addNotebookSource, { ...linkedTo(link.projectId), ...given }, options),
  );
  showMessage(`Added ${quoted(source?.title ?? '')} to the notebook.`);
}

export async function addUrl(target: Target): Promise<void> {
  const url = await enter('https://…', 'A web page or a YouTube video.');
  if (url) await add(target, { url });
}

export async function addFiles(target: Target): Promise<void> {
  const files = await window.showOpenDialog({ canSelectMany: true, openLabel: 'Send to Google' });
  for (const { fsPath } of files ?? []) await add(target, { file: await fileToUpload(fsPath) });
}

export async function research({ client, link, show }: Target): Promise<void> {
  const query = await enter('What should NotebookLM look for?', 'You see what it finds before anything is added.');
  const where = query && (await pick('Search where?', [...searches]));
  if (!where) return;
  const notebook = linkedTo(link.projectId);
  const task = await client.call(notebookRoutes.startNotebookResearch, {
    ...notebook,
    query,
    source: where.source,
    mode: where.mode,
  });
  await withJob(client, task);
  const run = { ...notebook, taskId: task.taskId };
  const found = await client.call(notebookRoutes.readNotebookResearch, run);
  if (!found.sources.length && !found.report) return showMessage('NotebookLM found nothing.');
  await show(query, `# ${query}\n\n${researchAsText(found)}\n`);
  if (
    !(await window.showInformationMessage(
      `NotebookLM found ${counted(found.sources.length, 'source')}.`,
      'Add to the Notebook',
    ))
  )
    return;
  const { imported } = await withProgress('Adding the sources', (options) =>
    client.call(notebookRoutes.awaitNotebookResearch, { ...run, importAll: true }, options),
  );
  showMessage(`Added ${counted(imported, 'source')} to the notebook.`);
}
