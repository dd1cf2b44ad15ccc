import { resolve } from 'node:path';
import { Argument, type Command } from 'commander';
import { limits } from '../../protocol/api/limits';
import type { Setting } from '../../protocol/backend/setting';
import { settingsWith, variableOf } from '../../protocol/backend/setting-definitions';
import type { CliFeature } from '../feature';
import { Invocation } from '../invocation';
import { readStdin } from '../stdin';
import { table } from '../terminal';

function valueAsText({ id, value, source }: Setting): string {
  if (source === 'unset') return '-';
  return `${value ?? '(set)'}${source === 'environment' ? ` (from ${variableOf(id)})` : ''}`;
}

async function change(command: Command, id: string, value: string | null): Promise<void> {
  const run = new Invocation(command);
  const setting = await run.client.call('editSetting', { id, value });
  run.show(setting, `${id}: ${valueAsText(setting)}`);
}

export function addConfigCommand(program: Command, features: CliFeature[]): void {
  const definitions = settingsWith(features);
  const settingNames = definitions.map(({ name }) => name);
  const config = program
    .command('config')
    .description("show the backend's settings, such as its search service")
    .action(async (_: object, command: Command) => {
      const run = new Invocation(command);
      const page = await run.client.call('listSettings', {});
      run.show(page, table(page.items.map((setting) => [setting.id, valueAsText(setting), setting.description])));
    });

  config
    .command('set')
    .description('change a setting')
    .addArgument(new Argument('<name>').choices(settingNames))
    .argument('<value|->', '- reads standard input, which keeps a key out of the shell history')
    .action(async (name: string, given: string, _: object, command: Command) => {
      const value = given === '-' ? await readStdin(limits.origin) : given;
      const isPath = definitions.some((definition) => definition.name === name && definition.kind === 'path');
      await change(command, name, value && isPath ? resolve(value) : value);
    });

  config
    .command('unset')
    .description('remove a setting')
    .addArgument(new Argument('<name>').choices(settingNames))
    .action((name: string, _: object, command: Command) => change(command, name, null));
}
