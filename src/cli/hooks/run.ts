import { parseArgs } from 'node:util';
import { type AgentName, agentNames } from '../../client/setup/agent-names';
import { HoldoverError } from '../../protocol/api/errors';
import { warn } from '../terminal';
import { briefing } from './briefing';
import { type Deadline, HookCall, type HookSettings } from './call';
import { eventList, eventNamed, type HookEvent } from './events';
import { readHookInput } from './input';
import { outputWith, takesContext } from './output';
import { afterTool, atFailure, atFile, atPrompt } from './reminders';
import { atEnd, atStop, beforeCompaction } from './stopping';

export interface HookOptions extends HookSettings {
  /** Left out, it is the one that the input names. */
  event?: string;
}

/** From the start of the process, until a backend has answered. */
const defaultSeconds = 1.6;
const maxSeconds = 600;
/** A backend that has answered once gets this many times as long in all, as it may have only just started. */
const patience = 3;

/** What the agent is told at each event. Empty for nothing. */
const contextAt: Record<HookEvent, (call: HookCall) => Promise<string>> = {
  SessionStart: briefing,
  UserPromptSubmit: atPrompt,
  PreToolUse: atFile,
  PostToolUse: afterTool,
  PostToolUseFailure: atFailure,
  Stop: atStop,
  PreCompact: beforeCompaction,
  SessionEnd: atEnd,
};

/** The words after `hook`. Any that it does not know are passed over, since a wrong usage must not block the agent. */
export function hookOptionsIn(args: string[], script: string): HookOptions {
  const options = { agent: { type: 'string' }, project: { type: 'string' }, user: { type: 'boolean' } } as const;
  const { values, positionals } = parseArgs({ args, options, strict: false, allowPositionals: true });
  const text = (value: unknown): string | undefined => (typeof value === 'string' ? value : undefined);
  const user = values.user === true || undefined;
  return { event: positionals[0], agent: text(values.agent), project: text(values.project), user, script };
}

function agentNamed(name: string | undefined): AgentName | undefined {
  const agent = agentNames.find((known) => known === name);
  if (agent || name === undefined) return agent;
  throw new HoldoverError('invalid_input', `There is no agent "${name}".`, `Use one of: ${agentNames.join(', ')}.`);
}

async function outputFor(options: HookOptions, deadline: Deadline): Promise<string> {
  const input = await readHookInput(agentNamed(options.agent));
  const name = options.event ?? input.event ?? '';
  const event = eventNamed(name);
  if (!event) throw new HoldoverError('invalid_input', `There is no hook "${name}".`, `Use ${eventList}.`);
  if (event !== 'Stop' && !takesContext(input, event)) return '';
  const context = await contextAt[event](new HookCall(input, options, deadline));
  return context && `${JSON.stringify(outputWith(input, event, context))}\n`;
}

/** Whatever happens, ends the process soon and with status 0. Agents only log what goes to standard error. */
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
    const output = await outputFor(options, {
      secondsLeft: () => seconds - process.uptime(),
      extend() {
        clearTimeout(timer);
        timer = endAt(seconds * patience);
      },
    });
    process.stdout.write(output, () => process.exit(0));
  } catch (cause) {
    giveUp(HoldoverError.from(cause).explanation);
  }
}
