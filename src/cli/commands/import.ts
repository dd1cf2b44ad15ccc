import type { Command } from 'commander';
import { collectDocuments } from '../../client/documents';
import { importDocuments } from '../../client/import';
import { HoldoverError } from '../../protocol/api/errors';
import type { ImportResult } from '../../protocol/notes/import';
import { addImportResult, importAsText } from '../../protocol/notes/import-result';
import { formatNames, isWebAddress } from '../../protocol/notes/source-formats';
import type { CliFeature, UrlImporter } from '../feature';
import { Invocation } from '../invocation';
import { showStatusLine } from '../terminal';

function showProgress(done: number, total: number): void {
  showStatusLine(done < total ? `Importing ${done} of ${total}` : '');
}

async function importAll(
  run: Invocation,
  given: string[],
  command: Command,
  urlImporter?: UrlImporter,
): Promise<ImportResult> {
  const { encoding } = command.opts<{ encoding?: string }>();
  const urls = given.filter(isWebAddress);
  if (urls.length && !urlImporter) throw new HoldoverError('invalid_input', 'This build cannot import web addresses.');
  const paths = given.filter((path) => !isWebAddress(path));
  const documents = await collectDocuments((await run.worktree()).root, paths);
  const project_id = await run.projectId();
  const total = await importDocuments(run.client, project_id, documents, { encoding, onProgress: showProgress });
  if (urls.length && urlImporter) addImportResult(total, await urlImporter.run(urls, command));
  return total;
}

export function addImportCommand(program: Command, features: CliFeature[]): void {
  const urlImporter = features.find((feature) => feature.urlImporter)?.urlImporter;
  const importing = program
    .command('import')
    .summary('add files, folders and web pages to memory')
    .description(
      `Add ${formatNames} to memory, from files or URLs. It also takes CLAUDE.md, AGENTS.md, Cursor rules and the ` +
        'memory.jsonl of the MCP memory server. Folders honour .gitignore. Run it again to update what changed.',
    )
    .argument('<file|folder|url...>')
    .option('--encoding <name>', 'code page of files that are not Unicode (default: detected)')
    .action(async (given: string[], _: object, command: Command) => {
      const run = new Invocation(command);
      const result = await importAll(run, given, command, urlImporter);
      run.show(result, importAsText(result));
    });
  for (const option of urlImporter?.options() ?? []) importing.addOption(option);
}
