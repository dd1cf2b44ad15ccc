import { type Command, InvalidArgumentError } from 'commander';
import type { CliFeature } from '../../../cli/feature';
import { Invocation } from '../../../cli/invocation';
import { finishJob } from '../../../cli/job-progress';
import { table, warn } from '../../../cli/terminal';
import { allPages } from '../../../client/client';
import { modelFromEnvironment } from '../../../protocol/models/model-environment';
import { saveArtifactFile } from '../../shared/cli/artifact-file';
import type { ArtifactDetail } from '../../shared/protocol/artifact';
import { type ArtifactKind, artifactKinds, kindNamed } from '../../shared/protocol/artifact-kinds';
import { artifactRoutes } from '../../shared/protocol/routes';
import { studioRoutes } from '../protocol/routes';

interface Options {
  out?: string;
  source?: string[];
  model: boolean;
}

const kindList = artifactKinds.join(', ').replaceAll('_', '-');

function parseKind(name: string): ArtifactKind {
  const kind = kindNamed(name);
  if (kind) return kind;
  throw new InvalidArgumentError(`The kinds are ${kindList}.`);
}

async function save(run: Invocation, artifact: ArtifactDetail, out: string): Promise<void> {
  const path = await saveArtifactFile(run.client, artifact, out);
  run.show({ ...artifact, path }, [`Saved ${path}`, artifact.notice].filter(Boolean).join('\n'));
}

function show(run: Invocation, artifact: ArtifactDetail): void {
  run.show(artifact, artifact.text?.trimEnd() ?? artifact.title);
  const next = `To write ${artifact.file_name}: holdover studio save ${artifact.id}`;
  if (!run.options.json) warn(['', ...(artifact.notice ? [artifact.notice] : []), next].join('\n'));
}

function addStudioCommand(program: Command): void {
  const studio = program
    .command('studio')
    .summary('make a cited report, timeline, mind map, table, flashcards or deck')
    .description('Make a cited document from memory, keep it there, and print it. A file is written only with --out.')
    .argument('<kind>', `${kindList}. A quiz needs a model, and the last three need NotebookLM`, parseKind)
    .argument('[topic...]', 'keep to the notes on this')
    .option('--source <note>', 'use this note alone; repeat for more', (id, ids: string[] = []) => [...ids, id])
    .option('--out <file|folder>', 'write the file there')
    .option('--no-model', 'quote the notes, even if a model is set')
    .action(async (kind: ArtifactKind, words: string[], { out, source, model }: Options, command: Command) => {
      const run = new Invocation(command);
      const job = await run.client.call(studioRoutes.makeArtifact, {
        project_id: await run.projectId(),
        kind,
        topic: words.join(' '),
        source_ids: source,
        model: model ? modelFromEnvironment(process.env) : 'none',
      });
      const { id } = await finishJob(run.client, job);
      const artifact = await run.client.call(artifactRoutes.readArtifact, { id });
      return out === undefined ? show(run, artifact) : save(run, artifact, out);
    });

  studio
    .command('list')
    .description("list the project's artifacts, newest first")
    .action(async (_: object, command: Command) => {
      const run = new Invocation(command);
      const project_id = await run.projectId();
      const items = await allPages((paging) =>
        run.client.call(artifactRoutes.listArtifacts, { project_id, ...paging }),
      );
      const rows = items.map(({ id, created_at, title }) => [id, created_at.slice(0, 10), title]);
      run.show({ items, next_cursor: null }, table(rows) || 'No artifacts yet. Try: holdover studio report');
    });

  const onArtifact = (name: string, description: string, act: (run: Invocation, id: string) => Promise<void>): void => {
    studio
      .command(name)
      .description(description)
      .argument('<id>')
      .action((id: string, _: object, command: Command) => act(new Invocation(command), id));
  };
  onArtifact('show', 'print an artifact as Markdown', async (run, id) =>
    show(run, await run.client.call(artifactRoutes.readArtifact, { id })),
  );
  onArtifact('save', "write an artifact's file into this folder, or to --out", async (run, id) =>
    save(run, await run.client.call(artifactRoutes.readArtifact, { id }), studio.opts<Options>().out ?? '.'),
  );
  onArtifact('delete', 'delete an artifact', async (run, id) =>
    run.show(await run.client.call(artifactRoutes.deleteArtifact, { id }), `Deleted ${id}.`),
  );
}

export const studio: CliFeature = { addCommands: addStudioCommand };
