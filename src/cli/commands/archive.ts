import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Command } from 'commander';
import { exportMemory, restoreMemory } from '../../client/archive';
import { findBackend, stopBackend } from '../../client/running-backend';
import { HoldoverError } from '../../protocol/api/errors';
import { homeFolder } from '../../protocol/backend/discovery';
import { backendScript, Invocation } from '../invocation';
import { counted, showStatusLine, table } from '../terminal';

interface Backups {
  list(home: string): string[];
  putBack(home: string, backup: string): Promise<string | null>;
}

function localBackups(): Backups {
  if (!process.env.HOLDOVER_URL && !process.env.HOLDOVER_DATABASE_URL) return require(backendScript).backups;
  const message = "Backup files belong to this machine's SQLite database, and a team's backend is set.";
  throw new HoldoverError('invalid_input', message, 'Use `holdover export` and restore its folder, or pg_dump.');
}

async function restoreBackup(run: Invocation, backup: string): Promise<void> {
  const [home, backups] = [homeFolder(), localBackups()];
  const running = await findBackend(home);
  if (running) await stopBackend(home, running);
  const replaced = await backups.putBack(home, backup);
  run.show(
    { restored: backup, replaced },
    `Restored ${backup}.${replaced ? ` The database before it is now ${replaced}.` : ''}`,
  );
}

async function restoreExport(run: Invocation, folder: string): Promise<void> {
  const showProgress = (done: number, total: number): void => showStatusLine(`Restoring ${done} of ${total}`);
  const restored = await restoreMemory(run.client, folder, showProgress).finally(() => showStatusLine(''));
  const { added, unchanged, rows } = restored;
  const gained = `${counted(rows.projects ?? 0, 'project')}, ${counted(rows.notes ?? 0, 'note')}`;
  run.show(restored, `Added ${gained} and ${counted(added, 'row')} in all. ${unchanged} were there already.`);
}

export function addArchiveCommands(program: Command): void {
  program
    .command('export')
    .description('write every project, with its revisions, queue and history, to a folder')
    .argument('<folder>')
    .action(async (folder: string, _: object, command: Command) => {
      const run = new Invocation(command);
      const manifest = await exportMemory(run.client, resolve(folder));
      run.show(manifest, `Exported ${counted(manifest.rows.notes ?? 0, 'note')} and their history to ${folder}.`);
    });

  program
    .command('restore')
    .summary('add an export to memory, or go back to a backup')
    .description(
      'A folder from `export` is added to memory. A file from `backups` replaces the database, which is kept beside it.',
    )
    .argument('<folder|backup>')
    .action((given: string, _: object, command: Command) => {
      const isBackup = statSync(given, { throwIfNoEntry: false })?.isFile();
      return (isBackup ? restoreBackup : restoreExport)(new Invocation(command), resolve(given));
    });

  program
    .command('backups')
    .description("list the database's automatic backups, newest first")
    .action((_: object, command: Command) => {
      const items = localBackups()
        .list(homeFolder())
        .map((path) => ({ path, size: statSync(path).size }));
      const rows = items.map(({ path, size }) => [`${(size / 1e6).toFixed(1)} MB`, path]);
      new Invocation(command).show({ items, next_cursor: null }, table(rows) || 'There is no backup yet.');
    });
}
