import { type Fields, fieldsOf, firstText, listOf, wordsIn } from './fields';
import { type ToolCall, type ToolResult, toolCallOf, toolResultOf } from './tool-calls';

/** One thing that happened in a conversation. A result has the `id` of its call. */
export type Step =
  | { kind: 'request' | 'message'; text: string }
  | { kind: 'reminded' }
  | { kind: 'call'; id: unknown; call: ToolCall }
  | { kind: 'result'; id: unknown; result: ToolResult };

const said = (isUser: boolean, content: unknown): Step[] => [
  { kind: isUser ? 'request' : 'message', text: wordsIn(content) },
];
const called = (id: unknown, name: unknown, input: unknown): Step => ({
  kind: 'call',
  id,
  call: toolCallOf(name, input),
});
const ended = (id: unknown, result: ToolResult): Step => ({ kind: 'result', id, result });

/** Cursor's lines are the same, with `role` for `type` and without results. */
function claudeSteps(line: Fields): Step[] {
  if (line.isMeta || line.isSidechain || line.isCompactSummary || line.isApiErrorMessage) return [];
  const { content } = fieldsOf(line.message);
  const tools = listOf(content)
    .map(fieldsOf)
    .flatMap((block): Step[] => {
      if (block.type === 'tool_use') return [called(block.id, block.name, block.input)];
      if (block.type !== 'tool_result') return [];
      return [ended(block.tool_use_id, { output: wordsIn(block.content), failed: block.is_error === true })];
    });
  return [...said((line.type ?? line.role) === 'user', content), ...tools];
}

/** Where the model calls its tools from a script, only these items show what ran. */
function codexItemSteps(item: Fields): Step[] {
  const { id } = item;
  const outcome = ended(id, { output: wordsIn(item.aggregated_output), failed: item.status === 'failed' });
  if (item.type === 'CommandExecution') return [called(id, 'shell', item), outcome];
  if (item.type === 'FileChange') return [called(id, 'edit', { files: Object.keys(fieldsOf(item.changes)) }), outcome];
  return item.type === 'McpToolCall'
    ? [called(id, `${firstText(item.server)}_${firstText(item.tool)}`, {}), outcome]
    : [];
}

function codexSteps(item: Fields): Step[] {
  switch (item.type) {
    case 'message':
      return item.role === 'user' || item.role === 'assistant' ? said(item.role === 'user', item.content) : [];
    case 'user_message':
    case 'agent_message':
      return said(item.type === 'user_message', item.message);
    case 'function_call':
    case 'custom_tool_call':
      return [
        called(
          item.call_id,
          [item.namespace, item.name].flatMap((part) => firstText(part) ?? []).join('_'),
          item.arguments ?? item.input,
        ),
      ];
    case 'function_call_output':
    case 'custom_tool_call_output': {
      const { output, metadata } = fieldsOf(item.output);
      return [ended(item.call_id, toolResultOf(wordsIn(output ?? item.output), fieldsOf(metadata).exit_code))];
    }
    default:
      return item.type === 'item_completed' ? codexItemSteps(fieldsOf(item.item)) : [];
  }
}

function geminiSteps(line: Fields): Step[] {
  const tools = listOf(line.toolCalls)
    .map(fieldsOf)
    .flatMap(({ id, name, args, status, result }) => {
      const { output, error } = fieldsOf(fieldsOf(fieldsOf(listOf(result)[0]).functionResponse).response);
      const outcome = toolResultOf(firstText(output, error) ?? '');
      return [called(id, name, args), ended(id, { ...outcome, failed: outcome.failed ?? status === 'error' })];
    });
  return [...said(line.type === 'user', line.content), ...tools];
}

function copilotSteps(type: unknown, data: Fields): Step[] {
  if (type === 'user.message' || type === 'assistant.message') return said(type === 'user.message', data.content);
  if (type === 'tool.execution_start') return [called(data.toolCallId, data.toolName, data.arguments)];
  if (type !== 'tool.execution_complete') return [];
  const output = firstText(fieldsOf(data.result).content, fieldsOf(data.error).message) ?? '';
  const outcome = toolResultOf(output.replace(/\n+Tool "\S+" succeeded\. Additional guidance[\s\S]*/, ''));
  return [ended(data.toolCallId, { ...outcome, failed: outcome.failed ?? data.success === false })];
}

/** What one line of a transcript tells, whichever agent wrote it. A line of an unknown kind tells nothing. */
export function stepsIn(line: Fields): Step[] {
  if (fieldsOf(line.attachment).hookEvent === 'Stop') return [{ kind: 'reminded' }];
  if (line.payload) return codexSteps(fieldsOf(line.payload));
  if (line.data) return copilotSteps(line.type, fieldsOf(line.data));
  if (line.message) return /^(user|assistant)$/.test(firstText(line.type, line.role) ?? '') ? claudeSteps(line) : [];
  return line.type === 'user' || line.type === 'gemini' ? geminiSteps(line) : [];
}
