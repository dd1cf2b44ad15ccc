import type { Command } from 'commander';
import { fileInRepository } from '../../client/anchor-files';
import { proposeOrKeep } from '../../client/team/send-or-keep';
import { HoldoverError } from '../../protocol/api/errors';
import { limits } from '../../protocol/api/limits';
import { labelsOf } from '../../protocol/notes/in-force';
import type { Checkpoint } from '../../protocol/review/checkpoint';
import { similarAsText } from '../../protocol/review/similar-text';
import { adviceToProposer } from '../../protocol/review/superseding';
import { Invocation } from '../invocation';
import { warnOfPins } from '../pin-warning';
import { type StandingOptions, standingIn, withBranchOption, withStandingOptions } from '../standing-options';
import { readStdin } from '../stdin';

interface Options extends StandingOptions {
  title: string;
  category?: string;
  file?: string[];
  supersedes?: string;
  withdraw?: string;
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

function outcomeOf(checkpoint: Checkpoint): string {
  const { id, agent_id, note_id, payload, warnings, similar } = checkpoint;
  const isExpired = payload.expires && payload.expires < new Date().toISOString().slice(0, 10);
  return [
    note_id
      ? `Saved as note ${[note_id, ...labelsOf(payload)].join(', ')}.`
      : `Checkpoint ${id} waits for review, in the editor or with \`holdover review\`.`,
    isExpired &&
      `Warning: It is expired already. Its last day was ${payload.expires}, so no briefing or reminder will give it.`,
    ...warnings.map(({ message }) => `Warning: ${message}`),
    similarAsText(similar),
    ...adviceToProposer(checkpoint, {
      withdraw: `run \`holdover review withdraw ${id}\`${agent_id ? ' with the same --agent' : ''}`,
      supersede: `send it again with \`--supersedes <note> --withdraw ${id}\``,
      resend: `send it again with \`--withdraw ${id}\` and no --supersedes`,
    }),
  ]
    .filter(Boolean)
    .join('\n');
}

export function addCheckpointCommand(program: Command): void {
  const described = program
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
    .option('--withdraw <checkpoint>', 'id of a pending checkpoint of yours that it replaces');

  withBranchOption(withStandingOptions(described))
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
          withdraw: options.withdraw,
          cross_project: options.crossProject,
          payload: { title, content, category, files, supersedes, ...standingIn(options) },
        },
      });
      if ('kept' in delivery) return run.show(delivery.kept, delivery.kept.reason);

      const proposed = delivery.sent;
      const approved = options.approve && proposed.status === 'pending' ? await approve(run, proposed.id) : undefined;
      const checkpoint = { ...(approved ?? proposed), similar: proposed.similar, withdrew: proposed.withdrew };
      run.show(checkpoint, outcomeOf(checkpoint));
      await warnOfPins(run, checkpoint);
    });
}
