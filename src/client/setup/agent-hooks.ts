import type { AgentName } from './agent-names';
import type { Commands } from './commands';
import { claudeFormat, type HookFormat, hookSeconds, jsonHooks } from './json-hooks';
import type { Part } from './part';

/** The agent's name for an event, Holdover's, and which tools or causes it is for. */
type Row = [event: string, hook: string, matcher?: string, formerMatcher?: string];

const starts = 'startup|clear|compact';
const edits = 'Edit|Write|MultiEdit|NotebookEdit';

const tables: Record<AgentName, { format: HookFormat; rows: Row[] }> = {
  'claude-code': {
    format: claudeFormat,
    rows: [
      ['SessionStart', 'session-start', starts],
      ['UserPromptSubmit', 'user-prompt-submit'],
      ['PreToolUse', 'pre-tool-use', `Read|${edits}`, edits],
      ['PostToolUseFailure', 'post-tool-use-failure', 'Bash|PowerShell'],
      ['Stop', 'stop'],
      // A turn that ends at a usage limit, which is when people turn to another agent.
      ['StopFailure', 'session-end'],
      ['PreCompact', 'pre-compact'],
      ['SessionEnd', 'session-end'],
    ],
  },
  codex: {
    format: claudeFormat,
    rows: [
      ['SessionStart', 'session-start', starts],
      ['UserPromptSubmit', 'user-prompt-submit'],
      ['PostToolUse', 'post-tool-use', 'Bash|apply_patch'],
      ['Stop', 'stop'],
      ['PreCompact', 'pre-compact'],
      ['SessionEnd', 'session-end'],
    ],
  },
  gemini: {
    format: { defaults: { type: 'command', timeout: hookSeconds * 1_000 } },
    rows: [
      ['SessionStart', 'session-start'],
      ['BeforeAgent', 'user-prompt-submit'],
      ['AfterTool', 'post-tool-use', '^(read_file|write_file|replace|run_shell_command)$'],
      ['AfterAgent', 'stop'],
      ['PreCompress', 'pre-compact', 'manual'],
      ['SessionEnd', 'session-end'],
    ],
  },
  cursor: {
    format: { isFlat: true, defaults: { timeout: hookSeconds } },
    rows: [
      ['sessionStart', 'session-start'],
      ['postToolUse', 'post-tool-use'],
      ['postToolUseFailure', 'post-tool-use-failure', 'Shell'],
      ['stop', 'stop'],
      ['preCompact', 'pre-compact'],
      ['sessionEnd', 'session-end'],
    ],
  },
  // Both Copilot CLI and VS Code know these names. A command that fails counts as a tool that succeeded.
  copilot: {
    format: { ...claudeFormat, isFlat: true },
    rows: [
      ['SessionStart', 'session-start'],
      ['UserPromptSubmit', 'user-prompt-submit'],
      ['PostToolUse', 'post-tool-use'],
      ['Stop', 'stop'],
      ['PreCompact', 'pre-compact'],
      ['SessionEnd', 'session-end'],
    ],
  },
};

export function agentHooks(agent: AgentName, name: string, commands: Commands, isUsers: boolean): Part {
  const { hook, windowsHook, isPortable } = commands;
  // Gemini CLI shows standard error, and would tell a teammate who lacks Holdover so at every step.
  const quiet = agent === 'gemini' && isPortable ? ' 2>/dev/null' : '';
  // Claude Code's name no agent, because others run them too and must be told apart.
  const options = `${agent === 'claude-code' ? '' : ` --agent ${agent}`}${isUsers ? ' --user' : ''}`;
  const commandsFor = (words: string): Record<string, string> =>
    agent === 'copilot' ? { bash: hook(words), powershell: windowsHook(words) } : { command: hook(words) };
  const { format, rows } = tables[agent];
  const hooks = rows.map(([event, own, matcher, formerMatcher]) => ({
    event,
    matcher,
    formerMatcher,
    commands: commandsFor(own + options + quiet),
  }));
  return jsonHooks(name, hooks, format);
}
