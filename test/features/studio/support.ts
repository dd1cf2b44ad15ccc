import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import JSZip from 'jszip';
import { followJob } from '../../../src/client/jobs';
import { localKinds } from '../../../src/features/shared/protocol/artifact-kinds';
import { artifactRoutes } from '../../../src/features/shared/protocol/routes';
import { studioRoutes } from '../../../src/features/studio/protocol/routes';
import { testBackend } from '../../support/backend';

export const quotedKinds = localKinds.filter((kind) => kind !== 'quiz');

/** The Markdown files of a folder, by their paths within it. */
export const filesIn = (folder) =>
  Object.fromEntries(
    readdirSync(folder, { recursive: true, encoding: 'utf8' })
      .filter((name) => name.endsWith('.md'))
      .sort()
      .map((name) => [name.replaceAll('\\', '/'), readFileSync(join(folder, name), 'utf8')]),
  );

export const payments = filesIn('examples/payments');
export const frostline = filesIn('bench/corpora/frostline/docs');

/** The XML parts of a PowerPoint file. */
export async function partsOf(data) {
  const files = (await JSZip.loadAsync(data)).file(/\.(xml|rels)$/);
  return Object.fromEntries(await Promise.all(files.map(async (file) => [file.name, await file.async('string')])));
}

/** A backend that has imported these files. */
export async function studio(files = {}, options = {}) {
  const backend = await testBackend(options);
  const { reviewer, project_id } = backend;
  if (Object.keys(files).length > 0) await backend.importFiles(files);
  const start = (kind, more = {}) => reviewer.call(studioRoutes.makeArtifact, { project_id, kind, ...more });

  /** An artifact with its file, and in `all` every word that it holds anywhere. */
  async function read({ id }) {
    const artifact = await reviewer.call(artifactRoutes.readArtifact, { id });
    const data = Buffer.from(await reviewer.download(artifactRoutes.artifactFile, { id }));
    const file = artifact.kind === 'slide_deck' ? Object.values(await partsOf(data)).join('\n') : String(data);
    return { ...artifact, data, file, all: JSON.stringify(artifact) + file };
  }

  return {
    ...backend,
    start,
    read,
    make: async (kind, more = {}) => read(await followJob(reviewer, await start(kind, more))),
    artifacts: async () => (await reviewer.call(artifactRoutes.listArtifacts, { project_id })).items,
  };
}

/** The rows of CSV in which every cell is quoted. */
export const rowsOf = (csv) =>
  [...csv.matchAll(/((?:"(?:[^"]|"")*",?)+)\r\n/g)].map(([, row]) =>
    [...row.matchAll(/"((?:[^"]|"")*)"/g)].map(([, cell]) => cell.replaceAll('""', '"')),
  );
