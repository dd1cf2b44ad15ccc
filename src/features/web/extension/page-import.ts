import { type LogOutputChannel, window } from 'vscode';
import type { Client } from '../../../client/client';
import { withJob } from '../../../extension/jobs/with-job';
import { inert } from '../../../extension/labels';
import type { Job } from '../../../protocol/jobs/job';
import type { ImportResult } from '../../../protocol/notes/import';
import { addImportResult, importAsText } from '../../../protocol/notes/import-result';
import { refusedHosts } from '../protocol/private-host';
import { webRoutes } from '../protocol/routes';
import { offerToAllow } from './allow-host';

/** A project, and the client that speaks for it. */
export interface Target {
  client: Client;
  project_id: string;
  log: LogOutputChannel;
}

async function announce({ log }: Target, result: ImportResult): Promise<void> {
  const { added, updated, unchanged, pending, skipped, warnings } = result;
  const counts = Object.entries({ added, updated, unchanged, 'waiting for review': pending, skipped: skipped.length })
    .filter(([, count]) => count > 0)
    .map(([name, count]) => `${count} ${name}`);
  const [first, ...others] = [...skipped, ...warnings];
  const summary = counts.length ? `Web sources: ${counts.join(', ')}.` : 'This project has no web sources yet.';
  if (!first) return void window.showInformationMessage(summary);
  log.info(importAsText(result));
  const message = inert(`${summary} ${first.origin}: ${first.reason}`);
  if (await window.showWarningMessage(message, ...(others.length ? ['Show All'] : []))) log.show();
}

/** Follows an import, tries refused pages again once their host is allowed, and tells how it went. */
export async function followImport(target: Target, job: Job<ImportResult>): Promise<ImportResult> {
  const { client, project_id } = target;
  const result = await withJob(client, job);
  const reasons = (): string[] => result.skipped.map(({ reason }) => reason);
  // A page may redirect to a second private host, which only shows once the first is allowed.
  while (await offerToAllow(client, reasons())) {
    const refused = result.skipped.filter(({ reason }) => refusedHosts([reason]).length > 0);
    result.skipped = result.skipped.filter((remark) => !refused.includes(remark));
    const urls = refused.map(({ origin }) => origin);
    addImportResult(result, await withJob(client, await client.call(webRoutes.importUrls, { project_id, urls })));
  }
  void announce(target, result);
  return result;
}

/** True if memory has changed. */
export async function importPages(target: Target, urls: string[]): Promise<boolean> {
  if (urls.length === 0) return false;
  const { client, project_id } = target;
  const { added, updated } = await followImport(target, await client.call(webRoutes.importUrls, { project_id, urls }));
  return added + updated > 0;
}
