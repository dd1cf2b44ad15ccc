import { homedir } from 'node:os';
import { basename, join } from 'node:path';
import type { AgentName } from '../../client/setup/agent-names';
import { readStdin } from '../stdin';
import { type Fields, fieldsOf, firstText, listOf, wordsIn } from './fields';
import { type ToolCall, type ToolResult, toolCallOf, toolResultOf } from './tool-calls';

/** What Holdover uses of the object that an agent sends. */
export interface HookInput {
  agent: AgentName;
  event?: string;
  conversation?: string;
  /** Set in a subagent, which has a context of its own. */
  subagent?: string;
  /** Cursor's id for one prompt and the work that follows it. */
  turn?: string;
  cwd?: string;
  transcript?: string;
  /** Why a conversation starts, or why it is compacted. */
  cause?: string;
  prompt?: string;
  /** The prompt as Copilot CLI is about to send it. */
  transformedPrompt?: string;
  call: ToolCall & { id?: string };
  result: ToolResult;
  /** The user stopped the tool, or refused it. */
  isInterrupted: boolean;
  lastMessage?: string;
  /** The agent is already going on because of a hook. */
  isContinuing: boolean;
}

/** A `Write` call carries the whole file. */
const maxCharacters = 20_000_000;

/** Cursor and Copilot also run the hooks in Claude Code's settings, which name no agent. */
function senderOf(given: Fields): AgentName {
  if (given.cursor_version) return 'cursor';
  const isCopilot = process.env.COPILOT_CLI || /copilot/i.test(firstText(given.transcript_path) ?? '');
  return given.timestamp && isCopilot ? 'copilot' : 'claude-code';
}

function resultIn(given: Fields): ToolResult {
  const error = firstText(given.error, given.error_message);
  if (error) return { output: error, failed: true };
  const whole = given.tool_response ?? given.tool_result ?? given.toolResult ?? given.tool_output;
  const parts = fieldsOf(whole);
  const output = firstText(
    wordsIn(parts.llmContent),
    parts.text_result_for_llm,
    parts.textResultForLlm,
    parts.output,
    wordsIn([parts.stdout, parts.stderr]),
    fieldsOf(parts.error).message,
    whole,
  );
  const result = toolResultOf(output ?? '', parts.exitCode ?? parts.exit_code);
  // Gemini CLI names a status only if it is not 0.
  return { ...result, failed: parts.error ? true : (result.failed ?? (parts.llmContent ? false : undefined)) };
}

/** Copilot CLI does not name its transcript at the end of a conversation. */
const copilotTranscript = (conversation: string): string =>
  join(
    process.env.COPILOT_HOME || join(homedir(), '.copilot'),
    'session-state',
    basename(conversation),
    'events.jsonl',
  );

export function hookInputOf(json: unknown, named: AgentName | undefined): HookInput {
  const given = fieldsOf(json);
  const agent = named ?? senderOf(given);
  const conversation = firstText(given.conversation_id, given.session_id, given.sessionId)?.slice(0, 200);
  return {
    agent,
    event: firstText(given.hook_event_name),
    conversation,
    subagent: firstText(given.agent_id),
    turn: firstText(given.generation_id),
    cwd: firstText(given.cwd, listOf(given.workspace_roots)[0])?.replace(/^\/(?=[a-z]:)/i, ''),
    transcript: firstText(
      given.transcript_path,
      given.transcriptPath,
      agent === 'copilot' && conversation && copilotTranscript(conversation),
    ),
    cause: firstText(given.source, given.trigger),
    prompt: firstText(given.prompt),
    transformedPrompt: firstText(given.transformedPrompt),
    call: {
      ...toolCallOf(given.tool_name ?? given.toolName, given.tool_input ?? given.toolArgs),
      id: firstText(given.tool_use_id),
    },
    result: resultIn(given),
    isInterrupted: given.is_interrupt === true || given.failure_type === 'permission_denied',
    lastMessage: firstText(given.last_assistant_message, given.prompt_response),
    isContinuing: given.stop_hook_active === true,
  };
}

/** Input that is missing or broken counts as empty. */
export async function readHookInput(named: AgentName | undefined): Promise<HookInput> {
  return hookInputOf(process.stdin.isTTY ? '' : await readStdin(maxCharacters).catch(() => ''), named);
}
