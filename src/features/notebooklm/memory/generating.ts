import { createHash } from 'node:crypto';
import { saveArtifact } from '../../shared/memory/artifacts';
import type { Artifact } from '../../shared/protocol/artifact';
import type { NotebookFileFormat, NotebookKind } from '../protocol/kinds';
import { type ArtifactOrder, hasFault } from './account';
import { fileToKeep } from './files';
import type { Link } from './links';
import { type NotebookJob, withRetry } from './work';

export interface WantedFile {
  kind: NotebookKind;
  format: NotebookFileFormat;
}

export interface Generating {
  /** When NotebookLM was asked, if its reply is not known. */
  askedAt?: string;
  artifactId?: string;
}

/** The same file has the same id, so downloading it again stores no second copy. */
export function storedIdOf({ projectId }: Link, artifactId: string, format: NotebookFileFormat): string {
  return `d_${createHash('sha256').update(`${projectId} ${artifactId} ${format}`).digest('hex').slice(0, 17)}`;
}

export async function fetchArtifact(
  work: NotebookJob,
  artifactId: string,
  { kind, format }: WantedFile,
): Promise<Artifact> {
  const { memory, link, notebook } = work;
  await work.progress('Downloading');
  const { title, bytes } = await withRetry(work, () => notebook.download(artifactId, kind, format));
  const id = storedIdOf(link, artifactId, format);
  const file = fileToKeep(kind, format, bytes);
  return saveArtifact(memory, {
    id,
    project_id: link.projectId,
    kind,
    title,
    provider: 'notebooklm',
    extension: format,
    ...file,
  });
}

export async function awaitArtifact(work: NotebookJob, artifactId: string): Promise<void> {
  await work.progress('NotebookLM is making it. Audio and video take many minutes');
  await withRetry(work, () => work.notebook.awaitArtifact(artifactId));
}

/** A day allows only a few of each kind, so an order whose reply was lost is looked for before it is placed again. */
async function place(work: NotebookJob<Generating>, order: ArtifactOrder): Promise<string> {
  let askedAt = work.state?.askedAt;
  return withRetry(work, async () => {
    const since = askedAt?.replace(/\.\d+Z$/, '.000Z');
    const made = since ? await work.notebook.artifacts() : [];
    const placed = made.find(({ kind, createdAt }) => kind === order.kind && since && createdAt && createdAt >= since);
    if (placed) return placed.id;
    askedAt = work.memory.now();
    await work.save({ askedAt });
    return work.notebook.generate(order).catch(async (cause) => {
      if (hasFault(cause, 'blocked', 'refused')) await work.save({});
      throw cause;
    });
  });
}

export async function generateArtifact(
  work: NotebookJob<Generating>,
  order: ArtifactOrder,
  format: NotebookFileFormat,
): Promise<Artifact> {
  await work.progress('Asking NotebookLM');
  const artifactId = work.state?.artifactId ?? (await place(work, order));
  await work.save({ artifactId });
  // The order for a mind map is only answered once that is made.
  if (order.kind !== 'mind_map' || work.state) {
    await awaitArtifact(work, artifactId).catch(async (cause) => {
      // This one has failed for good, so a retry of the job orders another.
      if (hasFault(cause, 'refused')) await work.save({});
      throw cause;
    });
  }
  return fetchArtifact(work, artifactId, { kind: order.kind, format });
}
