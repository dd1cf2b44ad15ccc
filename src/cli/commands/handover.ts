import type { Command } from 'commander';
import { fileInRepository } from '../../client/anchor-files';
import { handoversAsText } from '../../protocol/agents/handover-text';
import { limits } from '../../protocol/api/limits';
import { Invocation } from '../invocation';
import { readStdin } from '../stdin';
import { counted } from '../terminal';

interface Options {
  file?: string[];
  agent?: string;
  all?: boolean;
  clear?: boolean;
}

/** Agents name their conversation to the commands that they run. With it, no other agent's hand-over is replaced. */
const conversationVariables = {
  'claude-code': 'CLAUDE_CODE_SESSION_ID',
  codex: 'CODEX_THREAD_ID',
  copilot: 'COPILOT_AGENT_SESSION_ID',
};

async function save(run: Invocation, words: string[], { file, agent }: Options): Promise<void> {
  const content = words.join(' ') === '-' ? await readStdin(limits.checkpoint) : words.join(' ');
  const { root } = await run.worktree();
  const files = file?.map((path) => fileInRepository(root, process.cwd(), path));
  const [caller, variable = ''] = Object.entries(conversationVariables).find(([, name]) => process.env[name]) ?? [];
  const saved = await run.client.call('saveHandover', {
    project_id: await run.projectId(),
    content,
    files,
    agent_id: agent ?? caller,
    conversation_id: process.env[variable],
  });
  run.show(saved, `Saved the hand-over${saved.branch && ` for ${saved.branch}`}. It opens the next briefing.`);
}

export function addHandoverCommand(program: Command): void {
  program
    .command('handover')
    .summary("save or print this branch's hand-over")
    .description(
      'Save where the work on this branch stands: the task, what is done and what is next. It needs no review, replaces the one before, and opens the next briefing. Without a text, print it.',
    )
    .argument('[text...]', 'the text, or - to read it from standard input')
    .option(
      '--file <path>',
      'a file that was touched; may be repeated (default: the changed files)',
      (file: string, files: string[] = []) => [...files, file],
    )
    .option('--agent <name>', 'who writes it')
    .option('--all', 'print or clear those of every branch')
    .option('--clear', 'delete it')
    .action(async (words: string[], options: Options, command: Command) => {
      if (words.length && (options.all || options.clear)) command.error('error: --all and --clear take no text');
      const run = new Invocation(command);
      if (words.length) return save(run, words, options);
      const page = await run.client.call('listHandovers', {
        project_id: await run.projectId(),
        branches: options.all ? 'all' : 'one',
      });
      const none = options.all ? 'No hand-overs.' : 'No hand-over on this branch.';
      if (!options.clear) return run.show(page, handoversAsText(page.items).replace(/^\*\*(.*?)\*\*/gm, '$1') || none);
      const items = [];
      for (const { id } of page.items) items.push(await run.client.call('deleteHandover', { id }));
      run.show({ items, next_cursor: null }, items.length ? `Deleted ${counted(items.length, 'hand-over')}.` : none);
    });
}
