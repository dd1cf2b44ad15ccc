import { z } from 'zod';
import type { Shelf } from '../../../memory/ports/shelf';
import type { Records } from '../../../memory/ports/store';
import type { ResearchState } from '../protocol/work';
import { hasFault, type ResearchOrder } from './account';
import { requireMayChange } from './links';
import { type NotebookJob, withRetry } from './work';

export interface ResearchInput extends ResearchOrder {
  importAll: boolean;
}

export interface RemoteResearch extends Pick<ResearchState, 'query' | 'sources' | 'report' | 'imported'> {
  runId: string;
  reportTitle: string | null;
}

export interface ResearchProgress {
  runId?: string;
}

/** `imported` is null while an import that was begun is unconfirmed. */
const runImport = z.object({ imported: z.number().nullable() });

const importShelf = (records: Records): Shelf<z.infer<typeof runImport>> =>
  records.shelf('notebooklm-imports', runImport);

export async function importedBy(records: Records, { runId }: RemoteResearch): Promise<number> {
  return (await importShelf(records).get(runId))?.value.imported ?? 0;
}

/** Adds a run's findings to the notebook, once. NotebookLM itself would add a deep run's report every time. */
export async function importFindings(
  { memory, role, link, notebook }: Pick<NotebookJob, 'memory' | 'role' | 'link' | 'notebook'>,
  { runId, sources, reportTitle }: RemoteResearch,
): Promise<number> {
  requireMayChange(link, role);
  if (sources.length === 0 && !reportTitle) return 0;
  const note = (imported: number | null): Promise<void> =>
    memory.store.transaction((tx) =>
      importShelf(tx).put({ id: runId, project_id: link.projectId, value: { imported } }),
    );
  const earlier = (await importShelf(memory.store).get(runId))?.value;
  if (typeof earlier?.imported === 'number') return earlier.imported;

  const present = earlier && reportTitle ? (await notebook.contents()).sources : [];
  await note(null);
  const imported = present.some(({ title }) => title === reportTitle)
    ? 1 + sources.filter(({ url }) => present.some((source) => source.url === url)).length
    : await notebook.importResearch(runId);
  await note(imported);
  return imported;
}

export async function researchRemotely(
  work: NotebookJob<ResearchProgress>,
  input: ResearchInput,
): Promise<RemoteResearch> {
  const { notebook } = work;
  await work.progress(input.source === 'drive' ? 'Searching Drive' : 'Searching the web');
  const runId = work.state?.runId ?? (await notebook.startResearch(input));
  await work.save({ runId });
  const { sources, report } = await withRetry(work, () => notebook.awaitResearch(runId)).catch(async (cause) => {
    // This run has failed for good, so a retry of the job starts another.
    if (hasFault(cause, 'refused')) await work.save({});
    throw cause;
  });

  const found = {
    runId,
    query: input.query,
    sources,
    report: report?.content ?? null,
    reportTitle: report?.title ?? null,
    imported: 0,
  };
  if (!input.importAll) return found;
  await work.progress('Adding the sources');
  return { ...found, imported: await withRetry(work, () => importFindings(work, found)) };
}
