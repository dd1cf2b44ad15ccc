import { importText } from '../../../memory/notes/importing';
import { listNotes } from '../../../memory/notes/notes';
import { pageFrom } from '../../../memory/values/paging';
import { HoldoverError } from '../../../protocol/api/errors';
import type { Page } from '../../../protocol/api/fields';
import type { Job } from '../../../protocol/jobs/job';
import { isOver, resultOf } from '../../../protocol/jobs/job-state';
import type { ImportResult } from '../../../protocol/notes/import';
import type { Note } from '../../../protocol/notes/note';
import { isWebAddress } from '../../../protocol/notes/source-formats';
import type { Call } from '../../../server/calls/capability';
import { importFiles } from '../../../server/calls/import-files';
import { requireAddress } from '../../shared/memory/address';
import { requireOffer } from '../../shared/server/offers';
import type { Upload } from '../memory/account';
import { type Link, requireMayChange } from '../memory/links';
import type { AddedSource, NewSource, NotebookSource, SourceQuery } from '../protocol/notebooklm';
import { locateNotebook, notebookAt } from './accounts';
import { waitForJob } from './jobs';

const fetchSeconds = 45;

function asSource({ id, title, kind, origin, date }: Note): NotebookSource {
  const url = origin && isWebAddress(origin) ? origin : null;
  const type = url ? 'web_page' : kind === 'imported' ? 'document' : kind === 'direct' ? 'note' : kind;
  return { id, title, type, url, status: 'ready', createdAt: date };
}

export async function listSources({ id, provider, ...paging }: SourceQuery, call: Call): Promise<Page<NotebookSource>> {
  const { projectId, link } = await locateNotebook(call, { notebookId: id, provider });
  if (link) return pageFrom((await notebookAt(call, link).contents()).sources, paging);
  const page = await listNotes(call.memory, { project_id: projectId, preview: 0, ...paging });
  return { ...page, items: page.items.map(asSource) };
}

function uploadOf({ title: given, url, content, file }: NewSource): Upload {
  const title = given ?? undefined;
  const [upload, second] = [
    ...(url ? [{ title, url: requireAddress(url).url }] : []),
    ...(content ? [{ title, content }] : []),
    ...(file ? [{ title, name: file.name, bytes: Buffer.from(file.data, 'base64') }] : []),
  ];
  if (!upload || second) throw new HoldoverError('invalid_input', 'Give one of url, content and file.');
  if (content && !title) throw new HoldoverError('invalid_input', 'A text needs a title.');
  return upload;
}

async function addRemotely(call: Call, link: Link, upload: Upload): Promise<AddedSource> {
  requireMayChange(link, call.role);
  if (call.role === 'agent' && !('url' in upload))
    throw new HoldoverError(
      'forbidden',
      "An agent's own text reaches NotebookLM only once it is approved.",
      'Propose a checkpoint.',
    );
  return { status: 'added', source: await notebookAt(call, link).addSource(upload) };
}

async function addLocally(call: Call, project_id: string, upload: Upload): Promise<AddedSource> {
  const { memory, role, redacted } = call;
  const outcome = async (origin: string, { skipped: [skipped], pending }: ImportResult): Promise<AddedSource> => {
    if (skipped) throw new HoldoverError('invalid_input', `${skipped.origin}: ${skipped.reason}`);
    if (pending) return { status: 'pending_review', source: null };
    const [note] = await memory.store.notes.imported(project_id, [origin]);
    return { status: 'added', source: note ? asSource(note) : null };
  };
  const { title = '' } = upload;
  if ('content' in upload)
    return outcome(
      `text:${title}`,
      await importText(memory, { project_id, title, content: upload.content }, role, redacted),
    );
  if ('bytes' in upload) {
    const files = [{ origin: upload.name, data: Buffer.from(upload.bytes).toString('base64') }];
    // An upload is no file of the caller's worktree, so the note must not follow one of that name.
    const detached = { ...call, memory: { ...memory, worktreeRoot: undefined } };
    return outcome(upload.name, await importFiles({ project_id, files }, detached));
  }
  const started = await requireOffer(call, 'web').startImport(call, {
    project_id,
    urls: [upload.url],
    title: upload.title,
  });
  const job = await waitForJob(call, started, fetchSeconds);
  if (!isOver(job)) return { status: 'in_progress', source: null, taskId: job.id };
  return outcome(upload.url, resultOf(job as Job<unknown> as Job<ImportResult>));
}

export async function addSource(given: NewSource, call: Call): Promise<AddedSource> {
  const upload = uploadOf(given);
  const { projectId, link } = await locateNotebook(call, given);
  return link ? addRemotely(call, link, upload) : addLocally(call, projectId, upload);
}
