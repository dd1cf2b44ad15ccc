import type { JobRecord } from '../../../memory/ports/job-records';
import { pageFrom } from '../../../memory/values/paging';
import { HoldoverError } from '../../../protocol/api/errors';
import type { Page } from '../../../protocol/api/fields';
import type { Call } from '../../../server/calls/capability';
import { findArtifact, listArtifacts, readArtifact } from '../../shared/memory/artifacts';
import type { Artifact } from '../../shared/protocol/artifact';
import { offersOf } from '../../shared/server/offers';
import { hasFault, type RemoteArtifact } from '../memory/account';
import { storedIdOf } from '../memory/generating';
import type { Link } from '../memory/links';
import { formatFor, requireKind } from '../memory/orders';
import { factsOfKind, isNotebookKind } from '../protocol/kinds';
import { notebookRoutes } from '../protocol/routes';
import type {
  ArtifactDownload,
  ArtifactListQuery,
  ArtifactReference,
  ArtifactWait,
  NotebookArtifact,
} from '../protocol/work';
import { locateNotebook, notebookAt } from './accounts';
import { downloadJob, generateJob, outcomeOf, waitForJob } from './jobs';

/** What an id can stand for: a file that is kept, the job that makes one, or something that is only at Google. */
type Found = { stored: Artifact } | { job: JobRecord } | { remote: RemoteArtifact; link: Link };

const isAtGoogle = ({ kind }: JobRecord): boolean => kind === generateJob.name || kind === downloadJob.name;

function fileOf({ id, file_name, size }: Artifact): NotebookArtifact['file'] {
  return { id, name: file_name, size, url: `${notebookRoutes.notebookArtifactFile.path}?artifactId=${id}` };
}

function ofStored(stored: Artifact): NotebookArtifact {
  const { id, kind: type, title, created_at: createdAt } = stored;
  const provider = stored.provider === 'holdover' ? 'local' : 'notebooklm';
  return { id, provider, type, title, status: 'completed', createdAt, file: fileOf(stored), error: null };
}

async function ofJob({ memory }: Call, job: JobRecord): Promise<NotebookArtifact> {
  if (job.result) return ofStored(await readArtifact(memory, (job.result as Artifact).id));
  const { id, title, created_at: createdAt } = job;
  const provider = isAtGoogle(job) ? 'notebooklm' : 'local';
  return { id, provider, type: (job.input as { kind: string }).kind, title, createdAt, file: null, ...outcomeOf(job) };
}

async function ofRemote({ memory }: Call, link: Link, { kind, ...remote }: RemoteArtifact): Promise<NotebookArtifact> {
  const formats = isNotebookKind(kind) ? factsOfKind(kind).files : [];
  const copies = await Promise.all(
    formats.map((format) => findArtifact(memory.store, storedIdOf(link, remote.id, format))),
  );
  const copy = copies.find(Boolean);
  const error = remote.status === 'failed' ? 'NotebookLM could not make it.' : null;
  return { ...remote, provider: 'notebooklm', type: kind, file: copy ? fileOf(copy) : null, error };
}

async function find(call: Call, { id, notebookId, provider }: ArtifactReference): Promise<Found> {
  const { store } = call.memory;
  const stored = await findArtifact(store, id);
  if (stored) return { stored };
  const job = await store.jobs.get(id);
  if (job && (isAtGoogle(job) || job.kind === offersOf(call).studio?.jobKind)) return { job };
  const link = notebookId && (await locateNotebook(call, { notebookId, provider })).link;
  const remote = link && (await notebookAt(call, link).artifacts()).find((artifact) => artifact.id === id);
  if (remote) return { remote, link };
  throw new HoldoverError(
    'not_found',
    `There is no artifact ${id}.`,
    link ? undefined : 'For one in NotebookLM, give that notebookId.',
  );
}

async function describe(call: Call, found: Found, seconds: number): Promise<NotebookArtifact> {
  if ('stored' in found) return ofStored(found.stored);
  return 'job' in found
    ? ofJob(call, await waitForJob(call, found.job, seconds))
    : ofRemote(call, found.link, found.remote);
}

export async function listNotebookArtifacts(query: ArtifactListQuery, call: Call): Promise<Page<NotebookArtifact>> {
  const { limit, cursor } = query;
  const { projectId, link } = await locateNotebook(call, query);
  if (!link) {
    const page = await listArtifacts(call.memory, { project_id: projectId, limit, cursor });
    return { ...page, items: page.items.map(ofStored) };
  }
  const page = pageFrom(await notebookAt(call, link).artifacts(), query);
  return { ...page, items: await Promise.all(page.items.map((remote) => ofRemote(call, link, remote))) };
}

export async function readNotebookArtifact(reference: ArtifactReference, call: Call): Promise<NotebookArtifact> {
  return describe(call, await find(call, reference), 0);
}

export async function awaitNotebookArtifact(request: ArtifactWait, call: Call): Promise<NotebookArtifact> {
  const found = await find(call, request);
  const now = await describe(call, found, request.timeoutSeconds);
  if (!('remote' in found) || now.status !== 'in_progress') return now;
  const timeUp = AbortSignal.timeout(Math.ceil(request.timeoutSeconds * 1_000));
  try {
    await notebookAt({ ...call, signal: AbortSignal.any([call.signal, timeUp]) }, found.link).awaitArtifact(request.id);
    return { ...now, status: 'completed' };
  } catch (cause) {
    if (timeUp.aborted) return now;
    if (hasFault(cause, 'refused')) return { ...now, status: 'failed', error: cause.message };
    throw cause;
  }
}

export async function downloadNotebookArtifact(request: ArtifactDownload, call: Call): Promise<NotebookArtifact> {
  const { artifactId, fileFormat, timeoutSeconds } = request;
  const found = await find(call, { ...request, id: artifactId });
  if (!('remote' in found)) {
    const kept = await describe(call, found, timeoutSeconds);
    if (!fileFormat || !kept.file || kept.file.name.endsWith(`.${fileFormat}`)) return kept;
    throw new HoldoverError(
      'invalid_input',
      `That is kept as ${kept.file.name}.`,
      "For another format, give NotebookLM's own id of it.",
    );
  }
  const { link, remote } = found;
  if (remote.status === 'failed') return describe(call, found, 0);
  const kind = requireKind(remote.kind);
  const format = formatFor(kind, fileFormat);
  const stored = await findArtifact(call.memory.store, storedIdOf(link, artifactId, format));
  if (stored) return ofStored(stored);
  const input = { notebookId: link.notebookId, artifactId, kind, format, isReady: remote.status === 'completed' };
  const job = await call.jobs.start(
    downloadJob,
    { project_id: link.projectId, title: `Download ${remote.title}`, input },
    call,
  );
  return ofJob(call, await waitForJob(call, job, timeoutSeconds));
}
