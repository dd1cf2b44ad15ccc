import type { Command } from 'commander';
import type { Alert } from '../../protocol/projects/health';
import { Invocation } from '../invocation';
import { table } from '../terminal';

const seeStale = '`holdover review stale` shows what changed.';
const nextSteps: Partial<Record<Alert['kind'], string>> = {
  stale_anchor: seeStale,
  stale_source: seeStale,
  pinned_overflow: '`holdover notes --pinned` lists them, and `holdover notes set <note> --no-pin` unpins one.',
};

export function addHealthCommand(program: Command): void {
  const health = program
    .command('health')
    .summary("scan the project's memory for problems")
    .description(
      'Scan for changed code, vanished files, old checkpoints, missing briefings and too many pins, then list the alerts.',
    )
    .action(async (_: object, command: Command) => {
      const run = new Invocation(command);
      const alerts = await run.client.call('scanHealth', { project_id: await run.projectId() });
      const rows = alerts.items.map(({ id, kind, message }) => [id, kind, message]);
      const hints = alerts.items.flatMap(({ kind }) => nextSteps[kind] ?? []);
      run.show(alerts, rows.length ? [table(rows), ...new Set(hints)].join('\n\n') : 'No alerts.');
    });

  health
    .command('dismiss')
    .description('hide an alert until its cause changes')
    .argument('<id>')
    .action(async (id: string, _: object, command: Command) => {
      const run = new Invocation(command);
      run.show(await run.client.call('dismissAlert', { id }), `Dismissed ${id}.`);
    });
}
