import type { Command } from 'commander';
import { fileInRepository } from '../../client/anchor-files';
import { proposeOrKeep } from '../../client/team/send-or-keep';
import { HoldoverError } from '../../protocol/api/errors';
import { limits } from '../../protocol/api/limits';
import type { Checkpoint } from '../../protocol/review/checkpoint';
import { Invocation } from '../invocation';
import { readStdin } from '../stdin';

interface Options {
  title: string;
  category?: string;
  file?: string[];
  supersedes?: string;
  agent?: string;
  crossProject?: boolean;
  approve?: boolean;
}

/** A refusal must say that the checkpoint is stored, or it would be proposed again. */
function approve({ client }: Invocation, id: string): Promise<Checkpoint> {
  return client.call('approve', { id }).catch((cause) => {
    const { code, message } = HoldoverError.from(cause);
    throw new HoldoverError(code, message, `Checkpoint ${id} waits for review.`);
  });
}

export function addCheckpointCommand(program: Command): void {
  program
    .command('checkpoint')
    .summary('propose a note for review')
    .description('Propose a note: something that a fresh git clone would not show. It is recalled once approved.')
    .argument('<content...>', 'the text, or - to read it from standard input')
    .requiredOption('--title <title>', 'what it is about, in one line')
    .option('--category <name>', 'such as decision, warning or debugging (default: lesson)')
    .option(
      '--file <path[:from-to]>',
      'code that it is about; may be repeated',
      (file: string, files: string[] = []) => [...files, file],
    )
    .option('--supersedes <note>', 'id of the note that it replaces')
    .option('--cross-project', 'share it with the other projects once approved')
    .option('--agent <name>', 'who proposes it')
    .option('--approve', 'approve it at once, as its reviewer')
    .addHelpText(
      'after',
      '\nExample:\n  holdover checkpoint --title "Staging clock drifts" --category warning "NTP on staging drifts by up to 10 s."',
    )
    .action(async (words: string[], options: Options, command: Command) => {
      const run = new Invocation(command);
      const { title, category, supersedes } = options;
      const content = words.join(' ') === '-' ? await readStdin(limits.checkpoint) : words.join(' ');
      const { root, locator } = await run.worktree();
      const files = options.file?.map((file) => fileInRepository(root, process.cwd(), file));

      const delivery = await proposeOrKeep(run.client, {
        project: run.options.project,
        locator,
        root,
        request: {
          agent_id: options.agent,
          cross_project: options.crossProject,
          payload: { title, content, category, files, supersedes },
        },
      });
      if ('kept' in delivery) return run.show(delivery.kept, delivery.kept.reason);

      const proposed = delivery.sent;
      const checkpoint = options.approve && proposed.status === 'pending' ? await approve(run, proposed.id) : proposed;
      const outcome = checkpoint.note_id
        ? `Saved as note ${checkpoint.note_id}.`
        : `Checkpoint ${checkpoint.id} waits for review, in the editor or with \`holdover review\`.`;
      run.show(checkpoint, [outcome, ...checkpoint.warnings.map(({ message }) => `Warning: ${message}`)].join('\n'));
    });
}
