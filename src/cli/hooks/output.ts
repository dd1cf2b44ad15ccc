import type { HookEvent } from './events';
import type { HookInput } from './input';

const geminiEvents: Partial<Record<HookEvent, string>> = {
  UserPromptSubmit: 'BeforeAgent',
  PostToolUse: 'AfterTool',
  PostToolUseFailure: 'AfterTool',
};

/** Whether the agent shows its model what this hook says. If not, no note may be counted as given. */
export function takesContext({ agent }: HookInput, event: HookEvent): boolean {
  if (event === 'Stop') return agent === 'claude-code';
  if (event === 'PreToolUse') return agent !== 'cursor' && agent !== 'gemini';
  return event !== 'UserPromptSubmit' || agent !== 'cursor';
}

/** Context is all that a hook ever gives: no decision, so it can neither block a call nor skip a permission prompt. */
export function outputWith(
  { agent, transformedPrompt }: HookInput,
  event: HookEvent,
  additionalContext: string,
): object {
  const named = (hookEventName: string): object => ({ hookSpecificOutput: { hookEventName, additionalContext } });
  switch (agent) {
    case 'claude-code':
      return named(event);
    case 'codex':
      return named(event === 'PostToolUseFailure' ? 'PostToolUse' : event);
    case 'gemini':
      return named(geminiEvents[event] ?? event);
    case 'cursor':
      return { additional_context: additionalContext };
    case 'copilot':
      if (transformedPrompt) return { modifiedTransformedPrompt: `${transformedPrompt}\n\n${additionalContext}` };
      // Copilot CLI reads the first, and VS Code the second.
      return { additionalContext, ...named(event) };
  }
}
