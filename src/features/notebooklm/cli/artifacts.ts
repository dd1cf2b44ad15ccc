import { type Command, InvalidArgumentError, Option } from 'commander';
import { Invocation, wholeNumber } from '../../../cli/invocation';
import { finishJob } from '../../../cli/job-progress';
import { table } from '../../../cli/terminal';
import { allPages } from '../../../client/client';
import { limits } from '../../../protocol/api/limits';
import { saveArtifactFile } from '../../shared/cli/artifact-file';
import { artifactRoutes } from '../../shared/protocol/routes';
import { keptId, linkedTo } from '../client/notebooklm';
import { factsOfKind, type NotebookFileFormat, notebookFileFormats, notebookKindNames } from '../protocol/kinds';
import { notebookRoutes } from '../protocol/routes';
import type { Generation } from '../protocol/work';
import { repeated } from './sources';

interface Options {
  source?: string[];
  language?: string;
  set?: Record<string, string>;
  fileFormat?: NotebookFileFormat;
  out?: string;
}

const formatOption = (): Option =>
  new Option('--file-format <ending>', 'for slides, quizzes and flashcards').choices(notebookFileFormats);
const outOption = ['--out <file|folder>', 'write the file there'] as const;

function setting(given: string, earlier: Record<string, string> = {}): Record<string, string> {
  const [, name, value] = /^([^=]+)=(.+)$/.exec(given) ?? [];
  if (name && value) return { ...earlier, [name]: value };
  throw new InvalidArgumentError('It takes name=value, such as length=short.');
}

function optionsAsText(): string {
  const lines = notebookKindNames.flatMap((kind) =>
    Object.entries(factsOfKind(kind).options).map(([name, values]) => [
      kind.replace('_', '-'),
      `${name}=${values.join('|')}`,
    ]),
  );
  return `\nFor --set (the first value is the default):\n${table(lines).replace(/^/gm, '  ')}`;
}

async function deliver(run: Invocation, id: string, out: string | undefined): Promise<void> {
  const artifact = await run.client.call(artifactRoutes.readArtifact, { id });
  if (out === undefined)
    return run.show(artifact, `Kept as ${artifact.file_name}. To write it: holdover studio save ${id}`);
  const path = await saveArtifactFile(run.client, artifact, out);
  run.show({ ...artifact, path }, `Saved ${path}`);
}

async function generate(
  command: Command,
  generation: Pick<Generation, 'instructions' | 'revise'> & { type: string },
): Promise<void> {
  const run = new Invocation(command);
  const { source: sourceIds, language, set: options, fileFormat, out } = command.opts<Options>();
  const request = { ...linkedTo(await run.projectId()), ...generation, sourceIds, language, options, fileFormat };
  const { id } = await finishJob(run.client, await run.client.call(notebookRoutes.generateInNotebook, request));
  await deliver(run, id, out);
}

export function addNotebookArtifactCommands(notebooklm: Command): void {
  notebooklm
    .command('generate')
    .description("make an artifact from the notebook's sources, and keep it in Studio")
    .argument('<kind>', notebookKindNames.join(', ').replaceAll('_', '-'))
    .argument('[instructions...]')
    .option('--source <id>', 'use this source alone; repeat for more', repeated)
    .option('--language <code>', 'such as de or zh_Hans')
    .option('--set <name=value>', 'an option of this kind; repeat for more', setting)
    .addOption(formatOption())
    .option(...outOption)
    .addHelpText('after', optionsAsText)
    .action((type: string, words: string[], _: Options, command: Command) =>
      generate(command, { type, instructions: words.join(' ') }),
    );

  notebooklm
    .command('revise')
    .description('make a new deck in which one slide is changed')
    .argument('<id>', "the deck's id in NotebookLM")
    .argument('<slide>', 'counted from 1', wholeNumber(1, limits.page))
    .argument('<instructions...>')
    .addOption(formatOption())
    .option(...outOption)
    .action((artifactId: string, slide: number, words: string[], _: Options, command: Command) =>
      generate(command, { type: 'slide_deck', instructions: words.join(' '), revise: { artifactId, slide } }),
    );

  notebooklm
    .command('artifacts')
    .description('list what has been generated in the notebook')
    .action(async (_: object, command: Command) => {
      const run = new Invocation(command);
      const notebook = linkedTo(await run.projectId());
      const items = await allPages((paging) =>
        run.client.call(notebookRoutes.listNotebookArtifacts, { ...notebook, ...paging }),
      );
      const rows = items.map(({ id, type, status, title }) => [id, type, status, title]);
      run.show({ items, next_cursor: null }, table(rows) || 'The notebook has no artifacts.');
    });

  notebooklm
    .command('download')
    .description('fetch an artifact, waiting for it if need be, and keep it in Studio')
    .argument('<id>')
    .addOption(formatOption())
    .option(...outOption)
    .action(async (artifactId: string, { fileFormat, out }: Options, command: Command) => {
      const run = new Invocation(command);
      const { client } = run;
      const request = { ...linkedTo(await run.projectId()), artifactId, fileFormat, timeoutSeconds: 0 };
      const started = await client.call(notebookRoutes.downloadNotebookArtifact, request);
      await deliver(run, await keptId(client, started, (job) => finishJob(client, job)), out);
    });
}
