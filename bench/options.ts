import { existsSync } from 'node:fs';
import { Command, InvalidArgumentError } from 'commander';
import { allPeers } from './peers';
import type { Peer } from './peers/peer';
import { type Corpora, discoverCorpora, ownCorpora } from './readers/discover';
import { repositoryRoot } from './system/folders';

export const partNames = [
  'quality',
  'certainty',
  'research',
  'lessons',
  'anchors',
  'speed',
  'startup',
  'scale',
  'embedder',
  'indexing',
  'postgres',
  'postgres-speed',
  'resilience',
  'growth',
] as const;
export type PartName = (typeof partNames)[number];

/** How many synthetic notes each timed part gets. */
export type Sizes = Record<'speed' | 'scale' | 'embedder', number>;
export const fullSizes: Sizes = { speed: 10_000, scale: 100_000, embedder: 200 };

export interface Options {
  corpora: Corpora;
  only: readonly PartName[];
  peers: Peer[];
  sizes: Sizes;
  /** The git repository whose history `anchors` replays. */
  repository: string;
  /** The build that `indexing` is set against. */
  baseline?: string;
  verbose?: boolean;
  json?: string;
  write?: boolean;
  prepare?: boolean;
}

function chosenFrom<Name extends string>(known: readonly Name[], list: string): Name[] {
  const given = list.split(',');
  if (given.every((name) => known.includes(name as Name))) return known.filter((name) => given.includes(name));
  throw new InvalidArgumentError(`Choose from ${known.join(', ')}.`);
}

function parsePeers(list: string): Peer[] {
  const ids = chosenFrom(['none', ...allPeers.map(({ id }) => id)], list);
  return allPeers.filter(({ id }) => ids.includes(id));
}

function parseSizes(list: string): Sizes {
  if (!/^[1-9]\d+(,[1-9]\d+){0,2}$/.test(list)) throw new InvalidArgumentError('Give up to three numbers from 10 up.');
  const [speed = fullSizes.speed, scale = fullSizes.scale, embedder = fullSizes.embedder] = list.split(',').map(Number);
  return { speed, scale, embedder };
}

function parseExisting(folder: string): string {
  if (existsSync(folder)) return folder;
  throw new InvalidArgumentError('There is no such folder.');
}

function parseFolder(folder: string): string {
  if (Object.values(discoverCorpora([parseExisting(folder)])).flat().length > 0) return folder;
  throw new InvalidArgumentError('It holds no corpus. docs/benchmark.md describes the layouts.');
}

export function parseOptions(argv: string[]): Options {
  const command = new Command('npm run bench --')
    .argument('[corpora folder]', 'a corpus or a folder of them, measured beside those in bench/corpora', parseFolder)
    .option('--only <parts>', `any of ${partNames.join(',')}`, (list) => chosenFrom(partNames, list))
    .option('--peers <names>', `none, or any of ${allPeers.map(({ id }) => id).join(',')}`, parsePeers)
    .option('--sizes <speed,scale,embedder>', `notes in each (default: ${Object.values(fullSizes)})`, parseSizes)
    .option('--repository <folder>', 'the git repository that anchors replays (default: this one)', parseExisting)
    .option('--baseline <folder>', 'another build, to compare indexing with', parseExisting)
    .option('--verbose', 'list each miss, on standard error')
    .option('--json <file>', 'also save the figures as JSON')
    .option('--write', 'put the figures of the parts that ran into docs/benchmark.md')
    .option('--prepare', 'measure nothing: install the peers and build their indexes, for a later run')
    .parse(argv);
  const corpora = discoverCorpora([...command.args, ownCorpora]);
  return {
    corpora,
    only: partNames,
    peers: allPeers,
    sizes: fullSizes,
    repository: repositoryRoot,
    ...command.opts<Partial<Options>>(),
  };
}
