import type { Command } from 'commander';
import { Invocation } from '../../../cli/invocation';
import { finishJob } from '../../../cli/job-progress';
import { readStdin } from '../../../cli/stdin';
import { table } from '../../../cli/terminal';
import { allPages } from '../../../client/client';
import { limits } from '../../../protocol/api/limits';
import { isWebAddress } from '../../../protocol/notes/source-formats';
import { fileToUpload, linkedTo } from '../client/notebooklm';
import type { NewSource } from '../protocol/notebooklm';
import { notebookRoutes } from '../protocol/routes';
import { notebookAnswerAsText, researchAsText } from '../protocol/text';

interface Options {
  title?: string;
  conversation?: string;
  source?: string[];
  drive?: boolean;
  deep?: boolean;
  import?: boolean;
}

export const repeated = (value: string, earlier: string[] = []): string[] => [...earlier, value];

async function sourceFrom(given: string): Promise<Pick<NewSource, 'url' | 'content' | 'file'>> {
  if (given === '-') return { content: await readStdin(limits.note) };
  return isWebAddress(given) ? { url: given } : { file: await fileToUpload(given) };
}

export function addNotebookSourceCommands(notebooklm: Command): void {
  notebooklm
    .command('sources')
    .description("list the notebook's sources")
    .action(async (_: object, command: Command) => {
      const run = new Invocation(command);
      const query = { id: await run.projectId(), provider: 'notebooklm' } as const;
      const items = await allPages((paging) =>
        run.client.call(notebookRoutes.listNotebookSources, { ...query, ...paging }),
      );
      const rows = items.map(({ id, status, title }) => [id, status, title]);
      run.show({ items, next_cursor: null }, table(rows) || 'The notebook has no sources.');
    });

  notebooklm
    .command('add')
    .description('add a source to the notebook')
    .argument('<file|url|->', '- reads a text from standard input, and needs --title')
    .option('--title <title>')
    .action(async (given: string, { title }: Options, command: Command) => {
      const run = new Invocation(command);
      const source = await sourceFrom(given);
      const added = await run.client.call(notebookRoutes.addNotebookSource, {
        ...linkedTo(await run.projectId()),
        ...source,
        title,
      });
      run.show(added, `Added "${added.source?.title}" as ${added.source?.id}.`);
    });

  notebooklm
    .command('ask')
    .description('ask the notebook')
    .argument('<question...>')
    .option('--conversation <id>', "default: the notebook's latest")
    .option('--source <id>', 'use this source alone; repeat for more', repeated)
    .action(async (words: string[], { conversation, source }: Options, command: Command) => {
      const run = new Invocation(command);
      const question = { question: words.join(' '), conversationId: conversation, sourceIds: source };
      const answer = await run.client.call(notebookRoutes.askNotebook, {
        ...linkedTo(await run.projectId()),
        ...question,
      });
      run.show(answer, notebookAnswerAsText(answer));
    });

  notebooklm
    .command('research')
    .description('have NotebookLM search the web or Drive')
    .argument('<query...>')
    .option('--drive', 'search Google Drive')
    .option('--deep', 'search for minutes, and write a report')
    .option('--import', 'add what is found to the notebook')
    .action(async (words: string[], options: Options, command: Command) => {
      const run = new Invocation(command);
      const notebook = linkedTo(await run.projectId());
      const task = await run.client.call(notebookRoutes.startNotebookResearch, {
        ...notebook,
        query: words.join(' '),
        source: options.drive ? 'drive' : 'web',
        mode: options.deep ? 'deep' : 'fast',
        importAll: options.import,
      });
      await finishJob(run.client, task);
      const state = await run.client.call(notebookRoutes.readNotebookResearch, { ...notebook, taskId: task.taskId });
      run.show(state, researchAsText(state));
    });
}
