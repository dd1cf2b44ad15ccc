import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { connect } from '../../client/client';
import { locateWorktree, rootOf } from '../../client/worktree';
import { HoldoverError } from '../../protocol/api/errors';
import { isInside } from '../../protocol/notes/paths';
import { warn } from '../terminal';
import { contextFor } from './context';
import { eventNamed, type HookInput, readHookInput } from './input';

export interface HookOptions {
  /** Left out, it is the one that the input names. */
  event?: string;
  project?: string;
  /** The path of `backend.js`. */
  script: string;
}

/** From the start of the process, until a backend has answered. */
const defaultSeconds = 1.6;
const maxSeconds = 600;
/** A backend that has answered once gets this many times as long in all, as it may have only just started. */
const patience = 3;

/** Outside git a project is one folder, and the agent's shell may have moved below it. */
function folderOf({ cwd }: HookInput): string {
  const root = rootOf(cwd && existsSync(cwd) ? cwd : process.cwd());
  const opened = process.env.CLAUDE_PROJECT_DIR;
  if (existsSync(join(root, '.git')) || !opened || !existsSync(opened)) return root;
  return isInside(rootOf(opened), root) ? rootOf(opened) : root;
}

async function outputFor({ event: given, project, script }: HookOptions, onReply: () => void): Promise<string> {
  const input = await readHookInput();
  const name = given ?? input.event ?? '';
  const event = eventNamed(name);
  if (!event) {
    throw new HoldoverError('invalid_input', `There is no hook "${name}".`, 'Use session-start, pre-tool-use or stop.');
  }
  const root = folderOf(input);
  const client = connect({ role: 'agent', script }).inWorktree(root);
  async function projectId(): Promise<string> {
    const found = await (project === undefined
      ? client.call('locateProject', (await locateWorktree(root)).locator)
      : client.call('findProject', { project }));
    onReply();
    return found.id;
  }
  const additionalContext = await contextFor[event]({ input, root, client, projectId });
  // Context is all that a hook ever gives: no decision, so it can neither block a call nor skip a permission prompt.
  return additionalContext
    ? `${JSON.stringify({ hookSpecificOutput: { hookEventName: event, additionalContext } })}\n`
    : '';
}

/** Whatever happens, ends the process soon and with status 0. Claude Code only logs what goes to standard error. */
export async function runHook(options: HookOptions): Promise<void> {
  const giveUp = (reason: string): never => {
    warn(`holdover: ${reason}`);
    process.exit(0);
  };
  for (const stream of [process.stdout, process.stderr]) stream.on('error', () => process.exit(0));
  const chosen = Number(process.env.HOLDOVER_HOOK_SECONDS);
  const seconds = chosen > 0 ? Math.min(chosen, maxSeconds) : defaultSeconds;
  const endAt = (limit: number): NodeJS.Timeout =>
    setTimeout(giveUp, Math.max(1, (limit - process.uptime()) * 1_000), 'No answer in time. Run `holdover doctor`.');

  let timer = endAt(seconds);
  try {
    const output = await outputFor(options, () => {
      clearTimeout(timer);
      timer = endAt(seconds * patience);
    });
    process.stdout.write(output, () => process.exit(0));
  } catch (cause) {
    giveUp(HoldoverError.from(cause).explanation);
  }
}
