import type { Command } from 'commander';
import type { CliFeature } from '../../../cli/feature';
import { Invocation } from '../../../cli/invocation';
import { finishJob } from '../../../cli/job-progress';
import { table } from '../../../cli/terminal';
import { allPages } from '../../../client/client';
import { importAsText } from '../../../protocol/notes/import-result';
import type { LinkEdit, NotebookStatus } from '../protocol/notebooklm';
import { notebookRoutes } from '../protocol/routes';
import { notebookSettings } from '../protocol/settings';
import { linkAsText, pushAsText } from '../protocol/text';
import { addNotebookArtifactCommands } from './artifacts';
import { notebookCheck } from './check';
import { addNotebookSourceCommands } from './sources';

interface LinkOptions {
  profile?: string;
  push?: boolean;
  agents?: boolean;
}

const profileOption = ['--profile <name>', "the notebooklm program's profile, for another Google account"] as const;

function statusAsText({ command, version, profiles, problem }: NotebookStatus): string {
  const accounts = profiles.map(({ name, account, authenticated }) => [
    'Profile',
    `${name}: ${authenticated ? (account ?? 'has a login') : 'not logged in'}`,
  ]);
  return [table([...(command ? [['Program', `${command} ${version ?? ''}`]] : []), ...accounts]), problem]
    .filter(Boolean)
    .join('\n');
}

async function editLink(command: Command, edit: Omit<LinkEdit, 'id'>): Promise<void> {
  const run = new Invocation(command);
  const id = await run.projectId();
  const isChange = Object.values(edit).some((value) => value !== undefined);
  const link = await (isChange
    ? run.client.call(notebookRoutes.editNotebookLink, { id, ...edit })
    : run.client.call(notebookRoutes.readNotebookLink, { id }));
  run.show(link, linkAsText(link));
}

function addAccountCommands(notebooklm: Command): void {
  notebooklm
    .command('status')
    .description('show the program and its profiles, without contacting Google')
    .action(async (_: object, command: Command) => {
      const run = new Invocation(command);
      const status = await run.client.call(notebookRoutes.notebookStatus, {});
      run.show(status, statusAsText(status));
    });

  notebooklm
    .command('list')
    .description("list the account's notebooks")
    .option(...profileOption)
    .action(async ({ profile }: LinkOptions, command: Command) => {
      const run = new Invocation(command);
      const items = await allPages((paging) =>
        run.client.call(notebookRoutes.listNotebooks, { provider: 'notebooklm', profile, ...paging }),
      );
      const rows = items.map(({ id, title, projectId }) => [id, title, projectId ? `linked to ${projectId}` : '']);
      run.show({ items, next_cursor: null }, table(rows) || 'The account has no notebooks.');
    });

  notebooklm
    .command('create')
    .description('create a notebook and link the project to it')
    .argument('[title...]', "default: the project's")
    .option(...profileOption)
    .action(async (words: string[], { profile }: LinkOptions, command: Command) => {
      const run = new Invocation(command);
      const project = await run.project();
      const title = words.join(' ') || project.title;
      const made = await run.client.call(notebookRoutes.createNotebook, {
        title,
        provider: 'notebooklm',
        projectId: project.id,
        profile,
      });
      run.show(made, linkAsText(await run.client.call(notebookRoutes.readNotebookLink, { id: project.id })));
    });
}

function addLinkCommands(notebooklm: Command): void {
  notebooklm
    .command('link')
    .description('link the project to a notebook, or show or change its link')
    .argument('[id|url]')
    .option(...profileOption)
    .option('--push', 'send approved checkpoints to Google, those there are and each new one')
    .option('--no-push', 'stop sending them')
    .option('--agents', 'let agents add URLs, research and generate there')
    .option('--no-agents', 'let agents only read and ask')
    .action((notebookId: string | undefined, { profile, push, agents }: LinkOptions, command: Command) =>
      editLink(command, { notebookId, profile, push, agentsMayChange: agents }),
    );

  notebooklm
    .command('unlink')
    .description('forget the link; nothing is deleted on either side')
    .action((_: object, command: Command) => editLink(command, { notebookId: null }));

  notebooklm
    .command('push')
    .description('send the approved checkpoints now')
    .action(async (_: object, command: Command) => {
      const run = new Invocation(command);
      const result = await finishJob(
        run.client,
        await run.client.call(notebookRoutes.pushToNotebook, { id: await run.projectId() }),
      );
      run.show(result, pushAsText(result));
    });

  notebooklm
    .command('pull')
    .description("copy the notebook's sources into local memory")
    .action(async (_: object, command: Command) => {
      const run = new Invocation(command);
      const result = await finishJob(
        run.client,
        await run.client.call(notebookRoutes.pullFromNotebook, { id: await run.projectId() }),
      );
      run.show(result, importAsText(result));
    });
}

function addNotebookCommands(program: Command): void {
  const notebooklm = program
    .command('notebooklm')
    .summary('link the project to a NotebookLM notebook, and work with it')
    .description(
      'Work with a notebook at Google. Needs the notebooklm program: `pipx install "notebooklm-py[browser]"`, then `notebooklm login`.',
    );
  addAccountCommands(notebooklm);
  addLinkCommands(notebooklm);
  addNotebookSourceCommands(notebooklm);
  addNotebookArtifactCommands(notebooklm);
}

export const notebooklm: CliFeature = {
  addCommands: addNotebookCommands,
  settings: notebookSettings,
  checks: [notebookCheck],
};
