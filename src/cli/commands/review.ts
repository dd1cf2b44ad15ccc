import { type Command, Option } from 'commander';
import { allPages } from '../../client/client';
import { HoldoverError } from '../../protocol/api/errors';
import { proposedStanding } from '../../protocol/notes/in-force';
import type { Checkpoint, CheckpointStatus } from '../../protocol/review/checkpoint';
import { similarAsText } from '../../protocol/review/similar-text';
import { titleAndSize } from '../../protocol/review/superseding';
import { Invocation } from '../invocation';
import { warnOfPins } from '../pin-warning';
import { type StandingOptions, standingIn, withClearingOptions, withStandingOptions } from '../standing-options';
import { counted, warn } from '../terminal';
import { addStaleCommands } from './stale';

/** A forgotten note is not named: the checkpoint has a warning about it. */
async function supersession({ client }: Invocation, { payload }: Checkpoint): Promise<string[]> {
  const note = payload.supersedes && (await client.call('readNote', { id: payload.supersedes }).catch(() => undefined));
  return note ? [`Supersedes note ${note.id}: ${titleAndSize(note)}.`] : [];
}

async function describe(run: Invocation, checkpoint: Checkpoint): Promise<string> {
  const { id, agent_id, payload, warnings, similar, reason, cross_project, created_at } = checkpoint;
  const facts = [payload.category, agent_id, payload.origin, ...payload.files, created_at.slice(0, 10)];
  const notes = [
    ...(await supersession(run, checkpoint)),
    ...(checkpoint.status === 'pending' ? proposedStanding(payload) : []),
    ...(cross_project ? ['Approval shares it with other projects.'] : []),
    ...warnings.map(({ message, note_id }) => `Warning: ${message}${note_id ? ` (note ${note_id})` : ''}`),
    ...(similar.length ? [similarAsText(similar)] : []),
    ...(reason ? [`Reason: ${reason}`] : []),
  ];
  const body = [payload.content, ...notes].join('\n').replace(/^(?=.)/gm, '    ');
  return `${id}  ${payload.title.replace(/\s+/g, ' ')} (${facts.filter(Boolean).join(', ')})\n${body}`;
}

function howToDecide(pending: Checkpoint[]): string {
  const plainly = 'Decide with: holdover review approve|reject <id>…';
  const withNote = 'With a similar note: holdover review approve <id> --supersedes <note>, or --merge <note>';
  return pending.some(({ similar }) => similar.some(({ origin }) => !origin)) ? `${plainly}\n${withNote}` : plainly;
}

/** Acts on each id, so that one bad id does not hold up the others. One id prints a checkpoint, several a list. */
async function decide(
  command: Command,
  ids: string[],
  done: string,
  act: (run: Invocation, id: string) => Promise<Checkpoint>,
): Promise<void> {
  const run = new Invocation(command);
  const items: Checkpoint[] = [];
  for (const id of ids) {
    try {
      items.push(await act(run, id));
    } catch (cause) {
      if (ids.length === 1) throw cause;
      warn(`holdover: ${id}: ${HoldoverError.from(cause).explanation}`);
      process.exitCode = 1;
    }
  }
  const text = items
    .flatMap(({ id, status, payload, warnings }) => [
      `${done} ${id}: ${payload.title}`,
      ...warnings
        .filter(({ code }) => status === 'approved' && code === 'supersedes')
        .map(({ message }) => `Warning: ${message} To take that back: holdover review undo ${id}`),
    ])
    .join('\n');
  run.show((ids.length === 1 && items[0]) || { items, next_cursor: null }, text || 'Nothing was changed.');
  const pinned = items.findLast(({ payload }) => payload.pinned);
  if (pinned) await warnOfPins(run, pinned);
}

export function addReviewCommand(program: Command): void {
  const review = program
    .command('review')
    .summary('list, approve and reject checkpoints')
    .description('List the checkpoints that wait for review, or decide on them.')
    .addOption(
      new Option('--status <status>', 'which ones to list')
        .choices(['pending', 'approved', 'rejected'])
        .default('pending'),
    )
    .action(async ({ status }: { status: CheckpointStatus }, command: Command) => {
      const run = new Invocation(command);
      const project_id = await run.projectId();
      const items = await allPages((paging) => run.client.call('listQueue', { project_id, status, ...paging }));
      const stale =
        status === 'pending' && !run.options.json ? (await run.client.call('listStale', { project_id })).items : [];
      const described: string[] = [];
      for (const item of items) described.push(await describe(run, item));
      const text = [
        ...(items.length ? described : [`No ${status} checkpoints.`]),
        ...(items.length && status === 'pending' ? [howToDecide(items)] : []),
        ...(stale.length ? [`${counted(stale.length, 'stale note')} to review: holdover review stale`] : []),
      ];
      run.show({ items, next_cursor: null }, text.join('\n\n'));
    });

  withClearingOptions(withStandingOptions(review.command('approve')))
    .description('make checkpoints part of memory')
    .argument('<id...>')
    .option('--supersedes <note>', 'in place of this note')
    .option('--merge <note>', 'by adding its text to this note')
    .option('--share', 'for the other projects too')
    .action(
      (
        ids: string[],
        {
          supersedes,
          merge,
          share,
          ...standing
        }: StandingOptions & { supersedes?: string; merge?: string; share?: boolean },
        command: Command,
      ) =>
        decide(command, ids, 'Approved', (run, id) =>
          run.client.call('approve', {
            id,
            supersedes,
            merge_into: merge,
            cross_project: share,
            ...standingIn(standing),
            branch: standing.branch ? undefined : standing.branch,
          }),
        ),
    );

  review
    .command('reject')
    .description('keep checkpoints out of memory')
    .argument('<id...>')
    .option('--reason <text>', 'why, kept with the checkpoint')
    .action((ids: string[], { reason }: { reason?: string }, command: Command) =>
      decide(command, ids, 'Rejected', (run, id) => run.client.call('reject', { id, reason })),
    );

  review
    .command('withdraw')
    .description('take back pending checkpoints that you proposed')
    .argument('<id...>')
    .option('--agent <name>', 'as it was given to `holdover checkpoint`')
    .action((ids: string[], { agent }: { agent?: string }, command: Command) =>
      decide(command, ids, 'Withdrew', (run, id) => run.client.call('withdraw', { id, agent_id: agent })),
    );

  review
    .command('edit')
    .description('change a pending checkpoint')
    .argument('<id>')
    .option('--title <title>')
    .option('--content <text>')
    .option('--category <name>')
    .action((given: string, edits: object, command: Command) => {
      if (Object.keys(edits).length === 0) command.error('error: give --title, --content or --category');
      return decide(command, [given], 'Edited', (run, id) => run.client.call('editCheckpoint', { id, ...edits }));
    });

  review
    .command('undo')
    .description('return approved or rejected checkpoints to the queue')
    .argument('<id...>')
    .action((ids: string[], _: object, command: Command) =>
      decide(command, ids, 'Pending again:', (run, id) => run.client.call('undo', { id })),
    );

  addStaleCommands(review);
}
