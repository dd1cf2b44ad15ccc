import type { Command } from 'commander';
import type { KeptCheckpoint } from '../../client/team/outbox';
import type { OutboxSender } from '../../client/team/outbox-sender';
import { HoldoverError } from '../../protocol/api/errors';
import { Invocation } from '../invocation';

function outboxSenderOf({ client }: Invocation): OutboxSender {
  if (client.outboxSender) return client.outboxSender;
  throw new HoldoverError('invalid_input', 'Only a remote backend has an outbox.', 'Set HOLDOVER_URL to its address.');
}

function describe({ id, request: { payload }, created_at, refusal }: KeptCheckpoint): string {
  const body = `${payload.content}\n${refusal ? `Refused: ${refusal}` : 'It waits for the backend.'}`;
  return `${id}  ${payload.title.replace(/\s+/g, ' ')} (${created_at.slice(0, 10)})\n${body.replace(/^(?=.)/gm, '    ')}`;
}

function showOutbox(run: Invocation): KeptCheckpoint[] {
  const items = outboxSenderOf(run)
    .outbox.list('all')
    .map(({ frozen: _frozen, ...kept }) => kept);
  run.show({ items, next_cursor: null }, items.map(describe).join('\n\n') || 'The outbox is empty.');
  return items;
}

export function addOutboxCommand(program: Command): void {
  const outbox = program
    .command('outbox')
    .description('list the checkpoints that were kept while a remote backend was away')
    .action((_: object, command: Command) => void showOutbox(new Invocation(command)));

  outbox
    .command('send')
    .description('send them now, refused ones included')
    .action(async (_: object, command: Command) => {
      const run = new Invocation(command);
      await outboxSenderOf(run).sendAll();
      if (showOutbox(run).length) process.exitCode = 1;
    });

  outbox
    .command('discard')
    .description('delete one without sending it')
    .argument('<id>')
    .action((id: string, _: object, command: Command) => {
      const run = new Invocation(command);
      const box = outboxSenderOf(run).outbox;
      const kept = box.list('all').find((other) => other.id === id);
      if (!kept) throw new HoldoverError('not_found', `The outbox has no ${id}.`, '`holdover outbox` lists it.');
      box.remove(kept);
      run.show({ id, deleted: true }, `Discarded "${kept.request.payload.title}".`);
    });
}
