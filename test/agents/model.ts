import { once } from 'node:events';
import { createServer } from 'node:http';
import { text as textOf } from 'node:stream/consumers';
import { afterTest } from '../support/scratch';

const named = (events) => events.map((event) => `event: ${event.type}\ndata: ${JSON.stringify(event)}\n\n`).join('');

function anthropic({ text, tool, input }, id) {
  const usage = { input_tokens: 10, output_tokens: 10 };
  const message = { id: `msg_${id}`, type: 'message', role: 'assistant', model: 'scripted', content: [], usage };
  const [content_block, delta] = tool
    ? [
        { type: 'tool_use', id: `toolu_${id}`, name: tool, input: {} },
        { type: 'input_json_delta', partial_json: JSON.stringify(input) },
      ]
    : [
        { type: 'text', text: '' },
        { type: 'text_delta', text },
      ];
  return named([
    { type: 'message_start', message },
    { type: 'content_block_start', index: 0, content_block },
    { type: 'content_block_delta', index: 0, delta },
    { type: 'content_block_stop', index: 0 },
    { type: 'message_delta', delta: { stop_reason: tool ? 'tool_use' : 'end_turn' }, usage },
    { type: 'message_stop' },
  ]);
}

function openAi({ text, tool, input, namespace }, id) {
  const call =
    typeof input === 'string'
      ? { type: 'custom_tool_call', input }
      : { type: 'function_call', namespace, arguments: JSON.stringify(input) };
  const item = tool
    ? { ...call, name: tool, call_id: `call_${id}` }
    : { type: 'message', role: 'assistant', id: `msg_${id}`, content: [{ type: 'output_text', text }] };
  const response = { id: `resp_${id}`, usage: { input_tokens: 10, output_tokens: 10, total_tokens: 20 } };
  return named([
    { type: 'response.created', response },
    { type: 'response.output_item.done', item },
    { type: 'response.completed', response },
  ]);
}

function gemini({ text, tool, input }) {
  const parts = [tool ? { functionCall: { name: tool, args: input } } : { text }];
  return `data: ${JSON.stringify({ candidates: [{ content: { role: 'model', parts }, finishReason: 'STOP' }] })}\n\n`;
}

const dialects = [
  [/\/messages(\?|$)/, anthropic],
  [/\/responses$/, openAi],
  [/:streamGenerateContent/, gemini],
];

/** Every text in a request, unescaped. */
const stringsIn = (value) => (typeof value === 'string' ? [value] : Object.values(value ?? {}).flatMap(stringsIn));

/**
 * A model on loopback that takes its next step from `steps`, and keeps in `seen` all that it was sent for each.
 * It is also the agents' proxy, and refuses whatever they try to send elsewhere.
 */
export async function scriptedModel() {
  const model = { url: '', steps: [], seen: [] };
  let count = 0;
  const server = createServer(async (request, response) => {
    const body = await textOf(request);
    const [, reply] = dialects.find(([path]) => request.url.startsWith('/') && path.test(request.url)) ?? [];
    if (!reply) return response.writeHead(404).end();
    const sent = JSON.parse(body);
    // Agents also ask for titles and the like, without tools.
    const isTurn = sent.tools?.length > 0 || body.includes('"additional_tools"');
    if (isTurn) model.seen.push(stringsIn(sent).join('\n'));
    const step = (isTurn && model.steps.shift()) || { text: 'Nothing more.' };
    response.writeHead(200, { 'content-type': 'text/event-stream' }).end(reply(step, ++count));
  });
  server.on('connect', (_, socket) => socket.on('error', () => {}).end('HTTP/1.1 403 Forbidden\r\n\r\n'));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  afterTest(() => server.close().closeAllConnections());
  model.url = `http://127.0.0.1:${server.address().port}`;
  return model;
}
