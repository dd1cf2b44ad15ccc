import { withBackend } from '../holdover/backend';
import { Project } from '../holdover/project';
import { type Latency, timed } from '../measures/latency';
import { timeSearch } from '../measures/search-time';
import type { Options } from '../options';
import { discoverCorpora, ownCorpora } from '../readers/discover';
import { count, megabytes, milliseconds, paragraphs, table } from '../report/markdown';
import type { Section } from '../report/section';
import { proseFolder } from '../synthetic/prose-notes';
import { progress } from '../system/progress';
import { type Resident, residentMemory } from '../system/resident-memory';
import { endpointSettings, serveEmbeddings } from '../vectors/endpoint';
import { syntheticEmbed } from '../vectors/synthetic';

interface Run {
  runtime: string;
  startMs: number;
  indexMs: number;
  search: Latency;
  memory?: Resident;
}

const firstNote = { name: 'first', title: 'First', content: 'This note makes the embedder start.' };

/** The backend does not say how many texts it makes of the notes, so an endpoint counts what it is sent. */
async function countTexts(folder: string): Promise<number> {
  const endpoint = await serveEmbeddings(await syntheticEmbed());
  await withBackend({ settings: endpointSettings(endpoint) }, async ({ client }) => {
    await (await Project.ofDocuments(client, { name: 'prose', folder })).indexed();
  }).finally(endpoint.close);
  return endpoint.served();
}

function measureRuntime(choice: 'auto' | 'wasm', folder: string, questions: string[]): Promise<Run> {
  progress(`embedder: runtime ${choice}`);
  return withBackend({ settings: { HOLDOVER_EMBEDDER_RUNTIME: choice } }, async ({ client, pid }) => {
    const start = await timed(async () =>
      (await Project.ofNotes(client, { name: 'first', notes: [firstNote] })).indexed(),
    );
    const { ms: indexMs, result: project } = await timed(async () => {
      const imported = await Project.ofDocuments(client, { name: 'prose', folder });
      await imported.indexed();
      return imported;
    });
    const search = await timeSearch(project.searcher('hybrid'), questions);
    await project.assertHybrid();
    // Where the native runtime does not load, `auto` falls back to WASM.
    const { runtime = choice } = await client.call('status', {});
    return { runtime, startMs: start.ms, indexMs, search, memory: (await residentMemory(pid))?.child };
  });
}

export async function embedder({ sizes }: Options): Promise<Section> {
  const { documents } = discoverCorpora([ownCorpora]);
  const questions = documents.flatMap((corpus) => corpus.questions.map(({ question }) => question));
  const folder = proseFolder(sizes.embedder);

  const texts = await countTexts(folder);
  const runs = [await measureRuntime('auto', folder, questions), await measureRuntime('wasm', folder, questions)];
  const rows = runs.map(({ runtime, startMs, indexMs, search, memory }) => [
    runtime,
    milliseconds(startMs),
    ...[texts, sizes.embedder].map((done) => ((1_000 * done) / indexMs).toFixed(1)),
    ...[search.p50, search.p95].map(milliseconds),
    ...[memory?.steady, memory?.peak].map(megabytes),
  ]);
  const body = paragraphs(
    `The real model, on ${count(sizes.embedder)} notes of about 600 characters, which make ${count(texts)} passages.`,
    table(
      ['Runtime', 'Start', 'Passages a second', 'Notes a second', 'Search p50', 'Search p95', 'Memory', 'Peak'],
      rows,
    ),
  );
  return { title: 'Embedder', body, targets: [], data: { notes: sizes.embedder, texts, runs } };
}
