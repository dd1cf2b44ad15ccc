import type { JobRecord } from '../../../memory/ports/job-records';
import { HoldoverError } from '../../../protocol/api/errors';
import { limits } from '../../../protocol/api/limits';
import type { Job } from '../../../protocol/jobs/job';
import { resultOf } from '../../../protocol/jobs/job-state';
import type { Call } from '../../../server/calls/capability';
import { offersOf, requireOffer, type WebFindings } from '../../shared/server/offers';
import { type NotebookLocation, requireMayChange } from '../memory/links';
import { importedBy, importFindings, type RemoteResearch } from '../memory/research';
import type { NotebookResearch, ResearchState, ResearchStatusQuery, ResearchWait } from '../protocol/work';
import { locateNotebook, notebookAt } from './accounts';
import { type OnNotebook, outcomeOf, researchJob, waitForJob } from './jobs';

const nothing = { taskId: null, query: '', sources: [], report: null, imported: 0, pending: 0, error: null };

function refuse(message: string): never {
  throw new HoldoverError('invalid_input', message);
}

export async function startResearch(request: NotebookResearch, call: Call): Promise<Job<object>> {
  const { query, source, mode, importAll, url } = request;
  const { projectId: project_id, link } = await locateNotebook(call, request);
  if (!link) {
    if (source === 'drive') refuse('Only a NotebookLM notebook can search Drive.');
    return requireOffer(call, 'web').startResearch(call, { project_id, question: query, mode, from: url, importAll });
  }
  if (url) refuse('NotebookLM searches by itself, so it takes no url.');
  if (source === 'drive' && mode === 'deep') refuse('Deep research searches the web only.');
  requireMayChange(link, call.role);
  const input = { notebookId: link.notebookId, query, source, mode, importAll };
  return call.jobs.start(researchJob, { project_id, title: `NotebookLM research: ${query}`, input }, call);
}

async function findResearch(
  call: Call,
  { projectId, link }: NotebookLocation,
  taskId?: string,
): Promise<JobRecord | undefined> {
  const { jobs } = call.memory.store;
  const isMeant = ({ project_id, kind, input }: JobRecord): boolean =>
    project_id === projectId &&
    (link
      ? kind === researchJob.name && (input as OnNotebook).notebookId === link.notebookId
      : kind === offersOf(call).web?.researchJobKind);
  if (!taskId) return (await jobs.list({ project_id: projectId, limit: limits.page })).items.find(isMeant);
  const job = await jobs.get(taskId);
  if (job && isMeant(job)) return job;
  throw new HoldoverError('not_found', `This notebook has no research ${taskId}.`);
}

async function stateOf({ memory: { store } }: Call, job: JobRecord): Promise<ResearchState> {
  const input = job.input as { query?: string; question?: string };
  const state = { ...nothing, ...outcomeOf(job), taskId: job.id, query: input.query ?? input.question ?? '' };
  if (!job.result) return state;
  if (job.kind === researchJob.name) {
    const found = job.result as object as RemoteResearch;
    return { ...state, sources: found.sources, report: found.report, imported: await importedBy(store, found) };
  }
  const { findings } = job.result as object as WebFindings;
  const fresh = findings.filter(({ in_memory }) => !in_memory).map(({ url }) => url);
  const imported = (await store.notes.imported(job.project_id, fresh)).length;
  const pending = (await store.checkpoints.pendingImports(job.project_id, fresh)).length;
  return { ...state, sources: findings, imported, pending };
}

export async function readResearch(query: ResearchStatusQuery, call: Call): Promise<ResearchState> {
  const job = await findResearch(call, await locateNotebook(call, query), query.taskId);
  return job ? stateOf(call, job) : { ...nothing, status: 'no_research' };
}

async function importAllOf(
  call: Call,
  { projectId, link }: NotebookLocation,
  result: object,
  seconds: number,
): Promise<void> {
  if (link) {
    await importFindings({ ...call, link, notebook: notebookAt(call, link) }, result as RemoteResearch);
    return;
  }
  const urls = (result as WebFindings).findings.filter(({ good_match }) => good_match).map(({ url }) => url);
  if (urls.length === 0) return;
  const started = await requireOffer(call, 'web').startImport(call, { project_id: projectId, urls });
  const job = await waitForJob(call, started, seconds);
  if (job.status === 'failed') resultOf(job);
}

export async function awaitResearch(request: ResearchWait, call: Call): Promise<ResearchState> {
  const place = await locateNotebook(call, request);
  const found = await findResearch(call, place, request.taskId);
  if (!found) return { ...nothing, status: 'no_research' };
  const job = await waitForJob(call, found, request.timeoutSeconds);
  if (job.result && request.importAll) await importAllOf(call, place, job.result, request.timeoutSeconds);
  return stateOf(call, job);
}
