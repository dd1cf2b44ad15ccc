import type { z } from 'zod';
import { record } from '../../../memory/activity/activity';
import type { Memory } from '../../../memory/memory';
import type { Shelf } from '../../../memory/ports/shelf';
import type { Records } from '../../../memory/ports/store';
import { projectForWrite, requireProject } from '../../../memory/projects/projects';
import { clip } from '../../../memory/text/clip';
import { newId } from '../../../memory/values/ids';
import type { Download } from '../../../protocol/api/download';
import { HoldoverError } from '../../../protocol/api/errors';
import type { Page } from '../../../protocol/api/fields';
import { limits } from '../../../protocol/api/limits';
import type { Artifact, ArtifactDetail, ArtifactQuery } from '../protocol/artifact';
import { artifactDetail, artifact as artifactSchema } from '../protocol/artifact';
import { maxArtifactBytes } from '../protocol/artifact-kinds';
import { fileFor } from './file-names';

const artifactContent = artifactDetail.pick({ text: true, pages: true, citations: true });

type Content = z.infer<typeof artifactContent>;

export interface NewArtifact
  extends Pick<Artifact, 'project_id' | 'kind' | 'title' | 'provider'>,
    Partial<Pick<Artifact, 'id' | 'model' | 'notice'>>,
    Partial<Content> {
  /** Of its file, such as `pptx`. */
  extension: string;
  data: Uint8Array;
  /** The notes whose words it holds, besides those that it cites. Forgetting any of them removes it. */
  quotes?: string[];
}

const artifactsOf = (records: Records): Shelf<Artifact> => records.shelf('artifacts', artifactSchema);
/** Kept apart, so that a list stays light. */
const contentsOf = (records: Records): Shelf<Content> => records.shelf('artifact-contents', artifactContent);

/** The id of what a job makes. A job that runs again then replaces its artifact, and adds no second one. */
export const artifactIdFor = (jobId: string): string => `d${jobId.slice(1)}`;

function requireRoom({ length }: Uint8Array): void {
  if (length <= maxArtifactBytes) return;
  const sizes = `${Math.ceil(length / 1e6)} MB, over the limit of ${maxArtifactBytes / 1e6} MB`;
  throw new HoldoverError('too_large', `The artifact's file is ${sizes}.`);
}

export async function requireStillKnown(tx: Records, noteIds: string[]): Promise<void> {
  const ids = [...new Set(noteIds)];
  if ((await tx.index.cardsById(ids)).length === ids.length) return;
  throw new HoldoverError('conflict', 'A note was forgotten while the artifact was being made.', 'Make it again.');
}

/** Stores an artifact with its file, in place of any with the same `id`. */
export function saveArtifact(memory: Memory, given: NewArtifact): Promise<Artifact> {
  const { id = newId('d'), project_id, kind, provider, data, text = null, pages = [], citations = [] } = given;
  const title = clip(given.title, limits.title);
  const artifact: Artifact = {
    id,
    project_id,
    kind,
    title,
    provider,
    model: given.model ?? null,
    ...fileFor(title, given.extension),
    size: data.length,
    citation_count: citations.length,
    notice: given.notice ?? null,
    created_at: memory.now(),
  };
  const cited = citations.map(({ note_id }) => note_id);
  const quotes = [...(given.quotes ?? []), ...cited];
  return memory.store.transaction(async (tx) => {
    requireRoom(data);
    await projectForWrite(memory, tx, project_id);
    await requireStillKnown(tx, quotes);
    await artifactsOf(tx).put({ id, project_id, quotes, value: artifact, data });
    await contentsOf(tx).put({ id, project_id, quotes, value: { text, pages, citations } });
    await record(memory, tx, { project_id, type: 'artifact.created', message: title });
    return artifact;
  });
}

export async function findArtifact(records: Records, id: string): Promise<Artifact | undefined> {
  return (await artifactsOf(records).get(id))?.value;
}

function missing(id: string): never {
  throw new HoldoverError(
    'not_found',
    `There is no artifact ${id}.`,
    '`holdover studio list` lists them. Forgetting a note removes the artifacts that quote it.',
  );
}

/** Newest first. */
export async function listArtifacts({ store }: Memory, query: ArtifactQuery): Promise<Page<Artifact>> {
  await requireProject(store, query.project_id);
  const page = await artifactsOf(store).list(query);
  return { ...page, items: page.items.map(({ value }) => value) };
}

/** Its text stays as it was made, but its citations and its notice tell of notes that have been superseded since. */
export async function readArtifact({ store }: Memory, id: string): Promise<ArtifactDetail> {
  const artifact = (await findArtifact(store, id)) ?? missing(id);
  const content = ((await contentsOf(store).get(id)) ?? missing(id)).value;
  const held = new Set(content.citations.filter(({ state }) => state !== 'superseded').map(({ note_id }) => note_id));
  const replaced = (await store.index.cardsById([...held])).filter(({ state }) => state === 'superseded');
  if (replaced.length === 0) return { ...artifact, ...content };
  const citations = content.citations.map((citation) =>
    replaced.some((note) => note.id === citation.note_id) ? { ...citation, state: 'superseded' as const } : citation,
  );
  const outdated = `Out of date: it cites ${replaced.length} ${replaced.length === 1 ? 'note' : 'notes'} superseded since. Make it again.`;
  return { ...artifact, ...content, citations, notice: [outdated, artifact.notice].filter(Boolean).join(' ') };
}

export async function artifactFile({ store }: Memory, id: string): Promise<Download> {
  const { file_name: name, media_type } = (await findArtifact(store, id)) ?? missing(id);
  return { name, media_type, data: (await artifactsOf(store).data(id)) ?? missing(id) };
}

export function deleteArtifact(memory: Memory, id: string): Promise<void> {
  return memory.store.transaction(async (tx) => {
    const { project_id, title } = (await findArtifact(tx, id)) ?? missing(id);
    await artifactsOf(tx).remove(id);
    await contentsOf(tx).remove(id);
    await record(memory, tx, { project_id, type: 'artifact.deleted', message: title });
  });
}
