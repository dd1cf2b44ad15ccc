import { join } from 'node:path';
import { type Command, Option } from 'commander';
import { findBackend, stopBackend } from '../../client/running-backend';
import { plainHttpWarning } from '../../client/team/plain-http';
import { profiles, resultForms } from '../../protocol/agents/mcp';
import { type ErrorBody, HoldoverError } from '../../protocol/api/errors';
import { homeFolder, type ServerInfo } from '../../protocol/backend/discovery';
import { backendScript, Invocation, wholeNumber } from '../invocation';
import { counted, table, warn } from '../terminal';

interface Address {
  host: string;
  port: number;
  team?: boolean;
}

interface BackendBundle {
  serve(address: Address): Promise<{ info: ServerInfo; stopped: Promise<void> }>;
}

async function serve(address: Address, command: Command): Promise<void> {
  const home = homeFolder();
  // Loaded first, so that little time passes between stopping one backend and starting this one.
  const bundle = require(backendScript) as BackendBundle;
  const running = await findBackend(home);
  if (running?.health.on_demand) await stopBackend(home, running);

  const { info, stopped } = await bundle.serve(address).catch((cause: Error & { toBody?: () => ErrorBody }) => {
    // That bundle has its own copy of the error class.
    throw cause.toBody ? HoldoverError.fromBody(cause.toBody()) : cause;
  });
  const { url, pid, version } = info;
  new Invocation(command).show(
    { url, pid, version },
    `Holdover ${version} is listening on ${url}${url.includes(address.host) ? '' : ` and on ${address.host}`}. Its tokens are in ${join(home, 'server.json')}.`,
  );
  await stopped;
}

async function showStatus(run: Invocation): Promise<void> {
  const project = await run.project();
  const status = await run.client.call('status', { project_id: project.id });
  const home = homeFolder();
  const local = process.env.HOLDOVER_URL ? undefined : await findBackend(home);
  const outbox = run.client.outboxSender?.outbox;
  const caller = outbox && (await run.client.call('whoAmI', {}));
  const kept = outbox?.list('all').length;
  const warning = outbox && plainHttpWarning(outbox.url);
  if (warning) warn(`holdover: ${warning}`);
  const counts = [
    counted(project.source_count, 'source'),
    counted(project.checkpoint_count, 'checkpoint'),
    `${project.pending_count} pending`,
  ];
  run.show(
    status,
    table([
      ['Backend', `${status.version} at ${local ? `${local.url} (process ${local.pid})` : process.env.HOLDOVER_URL}`],
      ...(local ? [['Data', home]] : []),
      ...(caller?.name ? [['Key', `${caller.name} (${caller.role})`]] : []),
      ...(kept ? [['Outbox', `${counted(kept, 'checkpoint')} not sent: holdover outbox`]] : []),
      ['Project', `${project.title} (${project.id}): ${counts.join(', ')}`],
      [
        'Search',
        status.notice ??
          `By keyword and meaning${status.unindexed ? `; ${counted(status.unindexed, 'note')} still to index` : ''}`,
      ],
    ]),
  );
}

export function addBackendCommands(program: Command): void {
  program
    .command('mcp')
    .summary('serve MCP tools on stdio, for an agent')
    .description(
      "Serve MCP on standard input and output. The project is the client's first root, or else the working folder.",
    )
    .addOption(new Option('--profile <name>', 'which tools to offer').choices(profiles).default('standard'))
    .addOption(
      new Option('--results <form>', 'text alone costs an agent fewer tokens')
        .choices(resultForms)
        .default('structured'),
    )
    .option('--folder <path>', "use this folder's project, whatever the client's roots")
    .action(async (_: object, command: Command) => {
      const { serveStdio } = await import('../mcp/stdio');
      await serveStdio({ ...command.optsWithGlobals(), script: backendScript });
    });

  program
    .command('serve')
    .summary('run the backend in the foreground')
    .description('Run the backend in the foreground. Other commands start it by themselves; use this for a fixed port.')
    .option('--port <n>', 'port to listen on; 0 is any free one', wholeNumber(0, 65_535), 0)
    .option('--host <address>', 'address to listen on; beyond loopback only for a team', '127.0.0.1')
    .option('--team', 'serve a team from SQLite; HOLDOVER_DATABASE_URL serves one from PostgreSQL')
    .action(serve);

  program
    .command('stop')
    .summary('stop the backend')
    .description("Stop this machine's backend. The next command, or an open editor, starts it again.")
    .action(async (_: object, command: Command) => {
      const running = await findBackend(homeFolder());
      if (running) await stopBackend(homeFolder(), running);
      new Invocation(command).show({ stopped: Boolean(running) }, running ? 'Stopped.' : 'The backend is not running.');
    });

  program
    .command('status')
    .description("show the backend and this folder's project")
    .action((_: object, command: Command) => showStatus(new Invocation(command)));
}
