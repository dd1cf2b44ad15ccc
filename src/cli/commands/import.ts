import type { Command } from 'commander';
import { collectDocuments } from '../../client/documents';
import { importDocuments } from '../../client/import';
import { allowHostOption } from '../../features/web/cli/allow-host-option';
import { allowHosts } from '../../features/web/client/allow-hosts';
import type { ImportResult } from '../../protocol/notes/import';
import { addImportResult, importAsText } from '../../protocol/notes/import-result';
import { formatNames, isWebAddress } from '../../protocol/notes/source-formats';
import { Invocation } from '../invocation';
import { finishJob } from '../job-progress';
import { showStatusLine } from '../terminal';

interface Options {
  encoding?: string;
  allowHost: string[];
}

function showProgress(done: number, total: number): void {
  showStatusLine(done < total ? `Importing ${done} of ${total}` : '');
}

async function importAll(run: Invocation, given: string[], { encoding, allowHost }: Options): Promise<ImportResult> {
  const { client } = run;
  const urls = given.filter(isWebAddress);
  const paths = given.filter((path) => !isWebAddress(path));
  const documents = await collectDocuments((await run.worktree()).root, paths);
  const project_id = await run.projectId();
  const total = await importDocuments(client, project_id, documents, { encoding, onProgress: showProgress });
  if (urls.length) {
    await allowHosts(client, allowHost);
    addImportResult(total, await finishJob(client, await client.call('importUrls', { project_id, urls })));
  }
  return total;
}

export function addImportCommand(program: Command): void {
  program
    .command('import')
    .summary('add files, folders and web pages to memory')
    .description(
      `Add ${formatNames} to memory, from files or URLs. It also takes CLAUDE.md, AGENTS.md, Cursor rules and the ` +
        'memory.jsonl of the MCP memory server. Folders honour .gitignore. Run it again to update what changed.',
    )
    .argument('<file|folder|url...>')
    .option('--encoding <name>', 'code page of files that are not Unicode (default: detected)')
    .addOption(allowHostOption())
    .action(async (given: string[], options: Options, command: Command) => {
      const run = new Invocation(command);
      const result = await importAll(run, given, options);
      run.show(result, importAsText(result));
    });
}
