import { Command, CommanderError } from 'commander';
import { version } from '../protocol/backend/version';
import { addAgentCommands } from './commands/agents';
import { addArchiveCommands } from './commands/archive';
import { addBackendCommands } from './commands/backend';
import { addCheckpointCommand } from './commands/checkpoint';
import { addConfigCommand } from './commands/config';
import { addHandoverCommand } from './commands/handover';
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
import type { CliFeature } from './feature';
import * as listed from './features';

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

const features = Object.values<CliFeature>(listed);

type AddCommands = (program: Command, features: CliFeature[]) => void;

/** In the order of `--help`. */
const groups: Record<string, AddCommands[]> = {
  'The loop:': [addRecallCommands, addCheckpointCommand, addReviewCommand, addHandoverCommand],
  'Notes and projects:': [addImportCommand, addNoteCommands, addSourceCommands, addHealthCommand, addProjectCommands],
  'Agents:': [addAgentCommands],
  'Backups and the vault:': [addArchiveCommands, addVaultCommand],
  'The backend and teams:': [addBackendCommands, addConfigCommand, addJobCommands, addKeyCommands, addOutboxCommand],
  'Optional features:': features.map(({ addCommands }) => addCommands),
};

for (const [heading, members] of Object.entries(groups)) {
  program.commandsGroup(heading);
  for (const addCommands of members) addCommands(program, features);
}
program.commandsGroup('Help:').helpCommand(true);

endWithOutput();

program.parseAsync(process.argv, { from: 'node' }).catch((cause: unknown) => {
  if (cause instanceof CommanderError) {
    process.exitCode = cause.exitCode === 0 ? 0 : 2;
    return;
  }
  reportFailure(cause, program.opts().json);
});
