import { join } from 'node:path';
import { withBackend } from '../holdover/backend';
import { Project } from '../holdover/project';
import { timed } from '../measures/latency';
import type { Options } from '../options';
import { count, paragraphs, seconds, table } from '../report/markdown';
import type { Section } from '../report/section';
import { proseFolder } from '../synthetic/prose-notes';
import { buildFolder } from '../system/folders';
import { progress } from '../system/progress';

const leastSpeedUp = 3;

/** From the start of the import until every note has its vectors. */
function timeIndexing(build: string, folder: string): Promise<number> {
  progress(`indexing: ${join(build, 'cli.js')}`);
  return withBackend({ build }, async ({ client }) => {
    const { ms } = await timed(async () => (await Project.ofDocuments(client, { name: 'prose', folder })).indexed());
    const { runtime } = await client.call('status', {});
    if (runtime !== 'native') throw new Error(`The embedder of ${build} ran as ${runtime}, not natively.`);
    return ms;
  });
}

export async function indexing({ sizes, baseline }: Options): Promise<Section> {
  const folder = proseFolder(sizes.speed);
  const ownMs = await timeIndexing(buildFolder, folder);
  const baselineMs = baseline ? await timeIndexing(baseline, folder) : undefined;

  const row = (label: string, ms: number): string[] => [label, seconds(ms), ((1_000 * sizes.speed) / ms).toFixed(1)];
  const body = paragraphs(
    'The real model on the native runtime, from the start of the import until every note has its vectors.',
    table(
      ['Build', 'Time', 'Notes a second'],
      [row('This one', ownMs), ...(baselineMs ? [row('Baseline', baselineMs)] : [])],
    ),
  );
  const speedUp = baselineMs && baselineMs / ownMs;
  const target = { measure: 'Real indexing', target: `${leastSpeedUp} times as fast as the baseline` };
  const targets = speedUp ? [{ ...target, result: `${speedUp.toFixed(1)} times`, met: speedUp >= leastSpeedUp }] : [];
  return { title: `Indexing ${count(sizes.speed)} notes`, body, targets, data: { ownMs, baselineMs } };
}
