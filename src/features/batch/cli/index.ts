import { resolve } from 'node:path';
import type { Command } from 'commander';
import type { CliFeature } from '../../../cli/feature';
import { Invocation, wholeNumber } from '../../../cli/invocation';
import { finishJob } from '../../../cli/job-progress';
import { chosenSources, sourceOption } from '../../../cli/source-option';
import { HoldoverError } from '../../../protocol/api/errors';
import { defaults, limits } from '../../../protocol/api/limits';
import { modelFromEnvironment } from '../../../protocol/models/model-environment';
import { batchAsText, defaultFolderName, runBatch } from '../client/run-batch';

interface Options {
  out?: string;
  fresh?: boolean;
  budget: number;
  encoding?: string;
  source?: string[];
}

function addBatchCommand(program: Command): void {
  program
    .command('batch')
    .summary('answer a file of questions into Markdown files')
    .description(
      'Answer each question of a file into a Markdown file with a JSON sidecar. Run it again to go on where it stopped.',
    )
    .argument('<questions-file>', 'one question on each line, a CSV with a "question" column, or a JSON array')
    .option('--out <folder>', "where to write (default: the file's name with -answers)")
    .option('--fresh', 'answer again what the folder already has')
    .option('--budget <n>', 'most characters in each answer', wholeNumber(1, limits.budget), defaults.budget)
    .addOption(sourceOption())
    .option('--encoding <name>', 'code page of a file that is not Unicode (default: detected)')
    .action(async (file: string, { out, source, ...options }: Options, command: Command) => {
      const run = new Invocation(command);
      const outcome = await runBatch(run.client, {
        ...options,
        file,
        folder: resolve(out ?? defaultFolderName(file)),
        project_id: await run.projectId(),
        source_ids: await chosenSources(run, source),
        model: modelFromEnvironment(process.env),
        follow: (job) => finishJob(run.client, job),
      }).catch((cause) => {
        if (HoldoverError.from(cause).code !== 'cancelled') throw cause;
        throw new HoldoverError('cancelled', 'Stopped.', 'Run the same command again to go on.');
      });
      run.show(outcome, batchAsText(outcome));
    });
}

export const batch: CliFeature = { addCommands: addBatchCommand };
