import type { Command } from 'commander';
import { Invocation, wholeNumber } from '../../../cli/invocation';
import { finishJob } from '../../../cli/job-progress';
import { importAsText } from '../../../protocol/notes/import-result';
import { allowHosts } from '../client/allow-hosts';
import { webDefaults, webLimits } from '../protocol/limits';
import { webRoutes } from '../protocol/routes';
import { videosAsText } from '../protocol/text';
import { allowHostOption } from './allow-host-option';

function addYoutubeCommands(program: Command): void {
  const youtube = program.command('youtube').description('search YouTube, and read or import transcripts');

  youtube
    .command('search')
    .description('list the videos that match (needs youtube_api_key)')
    .argument('<query...>')
    .option('--limit <n>', 'most videos to list', wholeNumber(1, webLimits.videos), webDefaults.videos)
    .action(async (words: string[], { limit }: { limit: number }, command: Command) => {
      const run = new Invocation(command);
      const page = await run.client.call(webRoutes.searchVideos, { query: words.join(' '), limit });
      run.show(page, videosAsText(page.items));
    });

  youtube
    .command('transcript')
    .description("print a video's transcript, or import it")
    .argument('<id|url>', 'an id that starts with a dash goes after --')
    .option('--import', 'add it to memory instead of printing it')
    .option('--language <code>', 'such as en or pt-BR (default: the spoken one)')
    .action(async (videoId: string, options: { import?: boolean; language?: string }, command: Command) => {
      const run = new Invocation(command);
      const notebookId = options.import ? await run.projectId() : undefined;
      const read = await run.client.call(webRoutes.readTranscript, { videoId, notebookId, language: options.language });
      run.show(read, read.imported ? `${read.title}: ${importAsText(read.imported)}` : read.transcript.trimEnd());
    });
}

export function addWebCommands(program: Command): void {
  program
    .command('refresh')
    .summary('update the imported web pages that changed')
    .description(
      "Fetch the project's web sources again and update those that changed. A page that is gone keeps its note.",
    )
    .addOption(allowHostOption())
    .action(async ({ allowHost }: { allowHost: string[] }, command: Command) => {
      const run = new Invocation(command);
      const { client } = run;
      await allowHosts(client, allowHost);
      const result = await finishJob(
        client,
        await client.call(webRoutes.refreshUrls, { project_id: await run.projectId() }),
      );
      run.show(result, importAsText(result));
    });
  addYoutubeCommands(program);
}
