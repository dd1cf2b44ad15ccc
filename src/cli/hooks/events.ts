/** By Claude Code's names. */
export type HookEvent =
  | 'SessionStart'
  | 'UserPromptSubmit'
  | 'PreToolUse'
  | 'PostToolUse'
  | 'PostToolUseFailure'
  | 'Stop'
  | 'PreCompact'
  | 'SessionEnd';

export const eventList =
  'session-start, user-prompt-submit, pre-tool-use, post-tool-use, post-tool-use-failure, stop, pre-compact or session-end';

const spellings: [RegExp, HookEvent][] = [
  [/^((session)?start|(post|after)compact(ion)?)$/, 'SessionStart'],
  [/^(userprompt(submit(ted)?|transformed)|beforeagent|beforesubmitprompt)$/, 'UserPromptSubmit'],
  [/^(pre|before)(tool(use)?|edit)$/, 'PreToolUse'],
  [/^(post|after)tool(use)?$/, 'PostToolUse'],
  [/^posttoolusefailure$/, 'PostToolUseFailure'],
  [/^((agent)?stop|afteragent)$/, 'Stop'],
  [/^pre(compact|compress)$/, 'PreCompact'],
  [/^(sessionend|stopfailure)$/, 'SessionEnd'],
];

export function eventNamed(name: string): HookEvent | undefined {
  const letters = name.toLowerCase().replace(/[^a-z]/g, '');
  return spellings.find(([spelling]) => spelling.test(letters))?.[1];
}
