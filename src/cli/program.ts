import { Command, CommanderError } from 'commander';
import { addBatchCommand } from '../features/batch/cli';
import { addNotebookCommands } from '../features/notebooklm/cli';
import { addStudioCommand } from '../features/studio/cli';
import { addWebCommands } from '../features/web/cli/commands';
import { version } from '../protocol/backend/version';
import { addAgentCommands } from './commands/agents';
import { addArchiveCommands } from './commands/archive';
import { addBackendCommands } from './commands/backend';
import { addCheckpointCommand } from './commands/checkpoint';
import { addConfigCommand } from './commands/config';
import { addHealthCommand } from './commands/health';
import { addImportCommand } from './commands/import';
import { addJobCommands } from './commands/jobs';
import { addKeyCommands } from './commands/keys';
import { addNoteCommands } from './commands/notes';
import { addOutboxCommand } from './commands/outbox';
import { addProjectCommands } from './commands/projects';
import { addRecallCommands } from './commands/recall';
import { addReviewCommand } from './commands/review';
import { addSourceCommands } from './commands/sources';
import { addVaultCommand } from './commands/vault';
import { endWithOutput, reportFailure } from './failure';

const program = new Command('holdover')
  .description("Reviewed, cited memory for coding agents. Commands act on the current folder's project.")
  .version(version)
  .option('--project <id|title>', 'act on this project instead')
  .option('--json', "print the route's JSON and nothing else")
  .configureHelp({ showGlobalOptions: true })
  .showHelpAfterError('Add --help to see the usage.')
  .exitOverride()
  .addHelpText(
    'after',
    `
Start with:
  holdover import README.md docs
  holdover ask "Why is the timeout 30 seconds?"
  holdover setup claude-code

Exit status: 0 done ("not in memory" included), 1 failed, 2 wrong usage.
HOLDOVER_HOME moves the data folder.`,
  );

addImportCommand(program);
addSourceCommands(program);
addWebCommands(program);
addRecallCommands(program);
addBatchCommand(program);
addCheckpointCommand(program);
addReviewCommand(program);
addHealthCommand(program);
addProjectCommands(program);
addNoteCommands(program);
addArchiveCommands(program);
addVaultCommand(program);
addStudioCommand(program);
addNotebookCommands(program);
addJobCommands(program);
addConfigCommand(program);
addAgentCommands(program);
addKeyCommands(program);
addOutboxCommand(program);
addBackendCommands(program);

endWithOutput();

program.parseAsync(process.argv, { from: 'node' }).catch((cause: unknown) => {
  if (cause instanceof CommanderError) {
    process.exitCode = cause.exitCode === 0 ? 0 : 2;
    return;
  }
  reportFailure(cause, program.opts().json);
});
