import type { Command } from 'commander';
import { allPages } from '../../client/client';
import { limits } from '../../protocol/api/limits';
import { importAsText } from '../../protocol/notes/import-result';
import type { NewSource } from '../../protocol/notes/source';
import { Invocation } from '../invocation';
import { readStdin } from '../stdin';
import { table } from '../terminal';

export function addSourceCommands(program: Command): void {
  const sources = program
    .command('sources')
    .description('list the files, pages and transcripts that were imported')
    .allowExcessArguments(false)
    .action(async (_: object, command: Command) => {
      const run = new Invocation(command);
      const project_id = await run.projectId();
      const items = await allPages((paging) => run.client.call('listSources', { project_id, ...paging }));
      const rows = items.map(({ id, date, origin, title, state }) => [
        id,
        date.slice(0, 10),
        origin ?? '',
        state === 'current' ? title : `${title} [${state}]`,
      ]);
      const text = rows.length
        ? table([['ID', 'DATE', 'ORIGIN', 'TITLE'], ...rows])
        : 'No sources yet. Add some with `holdover import`.';
      run.show({ items, next_cursor: null }, text);
    });

  sources
    .command('add')
    .description('add a text that has no file; the same title again updates it')
    .argument('<content>', 'the text, or - to read it from standard input')
    .requiredOption('--title <title>', 'what it is called')
    .option('--url <url>', 'where it came from; cited, not fetched')
    .action(async (given: string, options: Pick<NewSource, 'title' | 'url'>, command: Command) => {
      const run = new Invocation(command);
      const content = given === '-' ? await readStdin(limits.note) : given;
      const result = await run.client.call('addSource', { ...options, content, project_id: await run.projectId() });
      run.show(result, importAsText(result));
    });
}
