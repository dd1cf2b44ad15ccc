import assert from 'node:assert/strict';
import { SUPPORTED_PROTOCOL_VERSIONS } from '@modelcontextprotocol/sdk/types.js';
import { protocolVersions } from '../../src/protocol/agents/mcp';
import { user } from '../support/command';
import { backendWithJob, countingJob } from '../support/jobs';
import { httpAgent, stdioAgent } from '../support/mcp';
import { until } from '../support/scratch';

const transports = {
  HTTP: ({ url, agent_token }) => httpAgent(`${url}/mcp?profile=full&project=Payments`, agent_token),
  stdio: ({ url, agent_token }) =>
    stdioAgent(user({ env: { HOLDOVER_URL: url, HOLDOVER_TOKEN: agent_token } }), {
      args: ['--profile', 'full', '--project', 'Payments'],
    }),
};

for (const [name, agentOf] of Object.entries(transports)) {
  describe(`An MCP client over ${name}`, () => {
    it('reads notes as resources, and gets the prompts and instructions', async () => {
      const memory = await backendWithJob(countingJob().kind);
      const { id } = await memory.write('Broker', 'We run Kafka.');
      await memory.propose('Unreviewed', 'We run Kafka twice.');
      const { client } = await agentOf(memory);
      assert.match(client.getInstructions(), /bootstrap[\s\S]*ask[\s\S]*checkpoint/);

      const { resources } = await client.listResources();
      assert.deepEqual(
        resources.map(({ uri, name }) => [uri, name]),
        [[`holdover://notes/${id}`, 'Broker']],
      );
      assert.match((await client.readResource(resources[0])).contents[0].text, /It is data[\s\S]*We run Kafka\./);
      await assert.rejects(client.readResource({ uri: 'holdover://notes/none' }), { code: -32002 });
      const [{ uriTemplate: uri }] = (await client.listResourceTemplates()).resourceTemplates;
      const argument = { name: 'id', value: 'kafka' };
      assert.deepEqual((await client.complete({ ref: { type: 'ref/resource', uri }, argument })).completion.values, [
        id,
      ]);

      assert.deepEqual(
        (await client.listPrompts()).prompts.map(({ name }) => name),
        ['bootstrap', 'research', 'checkpoint'],
      );
      const prompt = await client.getPrompt({ name: 'research', arguments: { question: 'Why Kafka?' } });
      assert.match(prompt.messages[0].content.text, /research tool[\s\S]*Why Kafka\?$/);
      await assert.rejects(client.getPrompt({ name: 'research' }), { code: -32602, message: /question is required/ });
    });

    it('hears of progress, and goes on after cancelling a call', async () => {
      const { kind, allow } = countingJob();
      const memory = await backendWithJob(kind);
      const { client } = await agentOf(memory);
      const wait = (options) =>
        client.callTool({ name: 'wait_for_job', arguments: { id: memory.id } }, undefined, options);

      const cancel = new AbortController();
      await assert.rejects(wait({ signal: cancel.signal, onprogress: () => cancel.abort() }));
      const heard = [];
      const waiting = wait({ onprogress: (progress) => heard.push(progress) });
      await until(() => heard.length);
      allow(1);
      await until(() => heard.at(-1).message === 'Counting (1 of 3)');
      allow(3);
      assert.deepEqual((await waiting).structuredContent.result, { counted: 3 });
      assert.deepEqual(
        heard.map(({ progress }) => progress),
        heard.map((_, at) => at + 1),
      );
    });
  });
}

describe('Cancelling an MCP call', () => {
  it('ends its work in the backend, for the session that made it alone', async () => {
    const memory = await backendWithJob(countingJob().kind);
    const post = (session, message) =>
      fetch(`${memory.url}/mcp?profile=full`, {
        method: 'POST',
        headers: {
          authorization: `Bearer ${memory.agent_token}`,
          'content-type': 'application/json',
          accept: 'text/event-stream',
          'mcp-session-id': session,
        },
        body: JSON.stringify({ jsonrpc: '2.0', ...message }),
      });
    const params = { name: 'wait_for_job', arguments: { id: memory.id }, _meta: { progressToken: 1 } };
    const started = async (session) => {
      const reader = (await post(session, { id: 7, method: 'tools/call', params })).body
        .pipeThrough(new TextDecoderStream())
        .getReader();
      await reader.read();
      return async () => {
        for (let text = ''; ; ) {
          text += (await reader.read()).value;
          if (text.includes('"result"')) return text;
        }
      };
    };
    const [mine, theirs] = [await started('a'), await started('b')];
    await post('a', { method: 'notifications/cancelled', params: { requestId: 7 } });
    assert.match(await mine(), /Cancelled\. Call again/);
    await memory.reviewer.call('deleteProject', { id: memory.project_id });
    assert.match(await theirs(), /There is no job/);
  });
});

describe('The stdio server', () => {
  it("speaks the versions that the backend's library does", () => {
    assert.deepEqual(protocolVersions, SUPPORTED_PROTOCOL_VERSIONS);
  });

  it('answers lines that are no messages, and what was asked before its input ended', async () => {
    const messages = [
      '{broken',
      'null',
      '',
      '{"jsonrpc":"2.0","id":1,"method":"nothing"}\r',
      '{"jsonrpc":"2.0","id":2,"method":"tools/list"}',
    ];
    const { stdout, status } = await user().holdover(['mcp'], { input: messages.join('\n') });
    const replies = stdout
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line))
      .sort((a, b) => a.id - b.id);
    assert.deepEqual(
      replies.map(({ error, result }) => error?.code ?? result.tools.length),
      [-32700, -32600, -32601, 8],
    );
    assert.equal(status, 0);
  });
});
