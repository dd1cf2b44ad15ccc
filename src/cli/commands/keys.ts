import { type Command, Option } from 'commander';
import { allPages } from '../../client/client';
import { normaliseRemote } from '../../client/git-remote';
import { HoldoverError } from '../../protocol/api/errors';
import type { Project } from '../../protocol/projects/project';
import type { Key } from '../../protocol/team/key';
import { type KeyRole, keyRoles } from '../../protocol/team/roles';
import { Invocation } from '../invocation';
import { table } from '../terminal';

interface Options {
  role: KeyRole;
  projects?: string[];
  allProjects?: boolean;
}

/** A git URL names a repository's project before anyone has written to it. */
function projectOf({ client }: Invocation, reference: string): Promise<Project> {
  const remote = /:\/\/|@.+:/.test(reference) && normaliseRemote(reference);
  return remote
    ? client.call('locateProject', { key: `remote:${remote}`, title: remote.split('/').pop() || remote })
    : client.call('findProject', { project: reference });
}

async function chosenProjects(run: Invocation, { role, projects, allProjects }: Options): Promise<Project[] | null> {
  if (projects) return Promise.all(projects.map((reference) => projectOf(run, reference)));
  if (run.options.project === undefined && (allProjects || role === 'admin')) return null;
  if (run.options.project !== undefined || (await run.worktree()).locator.key.startsWith('remote:'))
    return [await run.project()];
  const hint = 'Give --projects or --all-projects.';
  throw new HoldoverError('invalid_input', 'This folder is no repository with a remote, so it names no project.', hint);
}

async function create(name: string, options: Options, command: Command): Promise<void> {
  const run = new Invocation(command);
  const projects = await chosenProjects(run, options);
  const ids = projects?.map(({ id }) => id) ?? null;
  const key = await run.client.call('createKey', { name, role: options.role, projects: ids });
  const reach = projects?.map(({ title }) => title).join(', ') ?? 'all projects';
  run.show(key, `The key ${key.name} is ${key.role} in ${reach}. It is shown only now:\n\n${key.token}`);
}

async function list(_: object, command: Command): Promise<void> {
  const run = new Invocation(command);
  const items = await allPages((paging) => run.client.call('listKeys', paging));
  const projects = await allPages((paging) => run.client.call('listProjects', paging));
  const titleOf = (id: string): string => projects.find((project) => project.id === id)?.title ?? id;
  const row = (key: Key): string[] => [
    key.name,
    key.role,
    key.revoked_at ? `revoked ${key.revoked_at.slice(0, 10)}` : `created ${key.created_at.slice(0, 10)}`,
    key.projects?.map(titleOf).join(', ') ?? 'all projects',
  ];
  run.show(
    { items, next_cursor: null },
    table(items.map(row)) || 'No keys. Make one with: holdover keys create <name>',
  );
}

export function addKeyCommands(program: Command): void {
  const keys = program.command('keys').description("create, list and revoke the keys of a team's backend").action(list);
  keys.command('list').description('list the keys').action(list);

  keys
    .command('create')
    .summary('create a key')
    .description("Create a key for this folder's project. An admin's is for all projects.")
    .argument('<name>', 'who holds it, as the activity log will say')
    .addOption(new Option('--role <role>', 'what it may do').choices(keyRoles).default('agent'))
    .addOption(new Option('--projects <id|title|git-url...>', 'for these projects instead').conflicts('allProjects'))
    .option('--all-projects', 'for every project, later ones included')
    .action(create);

  keys
    .command('revoke')
    .description('refuse a key from now on, and end its open streams')
    .argument('<name|id>')
    .action(async (id: string, _: object, command: Command) => {
      const run = new Invocation(command);
      const key = await run.client.call('revokeKey', { id });
      run.show(key, `Revoked ${key.name}.`);
    });
}
