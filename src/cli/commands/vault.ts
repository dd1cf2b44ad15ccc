import { resolve } from 'node:path';
import { type Command, Option } from 'commander';
import type { VaultChoice, VaultStatus } from '../../protocol/storage/vault';
import { Invocation } from '../invocation';
import { counted } from '../terminal';

function statusAsText({ folder, written, revised, proposed, conflicts, problems }: VaultStatus): string {
  if (!folder) return 'There is no vault. `holdover vault <folder>` starts one.';
  return [
    `${folder}: ${counted(written, 'file')} written, ${counted(revised, 'note')} revised, ${proposed} sent to review.`,
    ...problems.map(({ path, reason }) => `Skipped ${path}: ${reason}`),
    ...conflicts.map(
      ({ note_id, path, memory_path }) =>
        `Conflict: ${path} and memory both changed. Memory's version is ${memory_path}.\n  holdover vault --resolve ${note_id} --keep vault|memory`,
    ),
  ].join('\n');
}

interface VaultOptions {
  off?: boolean;
  resolve?: string;
  keep?: VaultChoice['keep'];
}

export function addVaultCommand(program: Command): void {
  program
    .command('vault')
    .summary('keep an Obsidian vault in step with memory')
    .description('Keep a folder in step with every project while the backend runs. Returns once it is in step.')
    .argument('[folder]', 'default: the folder chosen before')
    .addOption(new Option('--off', 'stop, and leave the files as they are').conflicts('resolve'))
    .option('--resolve <note>', "end this note's conflict")
    .addOption(
      new Option('--keep <side>', 'the version that wins; the other stays as a revision').choices(['vault', 'memory']),
    )
    .action(async (folder: string | undefined, { off, resolve: id, keep }: VaultOptions, command: Command) => {
      if (Boolean(id) !== Boolean(keep)) command.error('error: --resolve and --keep go together');
      const run = new Invocation(command);
      const status =
        id && keep
          ? await run.client.call('resolveConflict', { id, keep })
          : await run.client.call('syncVault', { root: off ? null : folder && resolve(folder) });
      run.show(status, off ? 'The vault is no longer kept in step.' : statusAsText(status));
    });
}
