import type { Command } from 'commander';
import { allPages } from '../../client/client';
import type { Project } from '../../protocol/projects/project';
import { Invocation } from '../invocation';
import { table } from '../terminal';

interface Settings {
  title?: string;
  description?: string;
  tags?: string[];
  private?: boolean;
  suggest?: boolean;
  autoApproveCategories?: string[];
  autoApproveAgents?: string[];
  directWrites?: boolean;
  handovers?: boolean;
}

const list = (value: string): string[] =>
  value
    .split(',')
    .map((item) => item.trim())
    .filter(Boolean);

function details({ id, title, description, tags, policy, ...project }: Project): string {
  const approved = [...policy.auto_approve_categories, ...policy.auto_approve_agents];
  return table([
    ['Project', `${title} (${id})${project.private ? ', private' : ''}`],
    ['Description', description],
    ['Tags', tags.join(', ')],
    ['Auto-approves', approved.join(', ') || 'nothing'],
    ['Direct writes', policy.direct_writes ? 'allowed' : 'not allowed'],
    ['Hand-overs', policy.handovers === false ? 'off' : 'on'],
  ]);
}

export function addProjectCommands(program: Command): void {
  const projects = program
    .command('projects')
    .description('list the projects, or change this one')
    .option('--search <words>', 'only those with these words in their title, description or tags')
    .action(async ({ search }: { search?: string }, command: Command) => {
      const run = new Invocation(command);
      const items = await allPages((paging) => run.client.call('listProjects', { q: search, ...paging }));
      const rows = items.map((project) => [
        project.id,
        project.title + (project.private ? ' (private)' : ''),
        ...[project.source_count, project.checkpoint_count, project.pending_count, project.use_count].map(String),
        project.key?.replace(/^\w+:/, '') ?? '',
      ]);
      const header = ['ID', 'TITLE', 'SOURCES', 'CHECKPOINTS', 'PENDING', 'USES', 'FOUND BY'];
      const none = search ? 'No project matches.' : 'No projects yet. Run `holdover import` in a repository.';
      run.show({ items, next_cursor: null }, rows.length ? table([header, ...rows]) : none);
    });

  projects
    .command('set')
    .description("change this project's details or review policy")
    .option('--title <title>')
    .option('--description <text>')
    .option('--tags <a,b>', 'replace its tags', list)
    .option('--suggest', 'take the description and tags from its notes, unless given')
    .option('--private', "keep it out of other projects' answers")
    .option('--no-private')
    .option('--auto-approve-categories <a,b>', 'approve checkpoints of these categories without review', list)
    .option('--auto-approve-agents <a,b>', 'approve checkpoints from these agents without review', list)
    .option('--direct-writes', 'let agents write and import without review')
    .option('--no-direct-writes')
    .option('--handovers', 'keep a hand-over for each branch')
    .option('--no-handovers', 'keep none, and delete those that there are')
    .action(
      async (
        { suggest, autoApproveCategories, autoApproveAgents, directWrites, handovers, ...given }: Settings,
        command: Command,
      ) => {
        const run = new Invocation(command);
        const id = await run.projectId();
        const suggested = suggest ? await run.client.call('suggestDetails', { id }) : {};
        const policy = {
          auto_approve_categories: autoApproveCategories,
          auto_approve_agents: autoApproveAgents,
          direct_writes: directWrites,
          handovers,
        };
        const project = await run.client.call('editProject', { id, ...suggested, ...given, policy });
        run.show(project, details(project));
      },
    );
}
