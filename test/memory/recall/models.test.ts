import assert from 'node:assert/strict';
import fc from 'fast-check';
import { statementsIn } from '../../../src/memory/writing/reply-statements';
import { modelFromEnvironment } from '../../../src/protocol/models/model-environment';
import { testBackend } from '../../support/backend';
import { documents } from '../../support/documents';
import { httpAgent } from '../../support/mcp';
import { startModelServer } from '../../support/model-server';
import { seeded } from '../../support/property';
import { afterTest } from '../../support/scratch';

const question = 'Why do we put orders on Kafka?';
const written = 'Orders go on Kafka since it can replay a day [1].';

async function withModel(reply, { provider = 'openai', isDefault = false } = {}) {
  const server = await startModelServer(reply);
  afterTest(() => server.close());
  const model = { provider, name: 'tiny', url: server.url, key: 'key-123' };
  const memory = await testBackend({ model: isDefault ? model : undefined });
  await memory.importFiles(documents);
  const request = { project_id: memory.project_id, question, model };
  return { server, memory, request, ask: (more = {}) => memory.reviewer.call('ask', { ...request, ...more }) };
}

describe('An answer written by a model', () => {
  for (const provider of ['openai', 'anthropic']) {
    it(`streams from ${provider} a statement at a time, written from the passages`, async () => {
      const { server, memory, request } = await withModel(
        `${written} Messages stay on the broker for seven days. [1]`,
        { provider },
      );
      const events = [];
      for await (const event of memory.reviewer.stream('ask', request)) events.push(event);
      const done = events.at(-1).data;
      assert.deepEqual(
        events.filter(({ event }) => event === 'delta').map(({ data }) => data.text),
        ['Orders go on Kafka since it can replay a day. [1]', ' Messages stay on the broker for seven days. [1]'],
      );
      assert.deepEqual(
        [done._provenance.ai_generated, done._provenance.model, done.citations.length],
        [true, 'tiny', 1],
      );
      assert.match(
        server.requests[0].prompt.user,
        /<passage number="1"[\s\S]*replay a whole day[\s\S]*Question: Why do we/,
      );
    });
  }

  it('loses a citation that points at nothing, and marks what the passages do not support', async () => {
    const { ask } = await withModel(
      'Kafka can replay a whole day [1][9]. The broker keeps messages for 30 days [1]. Our lawyers insisted on it [7].',
    );
    assert.equal(
      (await ask()).answer,
      'Kafka can replay a whole day. [1] The broker keeps messages for 30 days. *(unsupported)* Our lawyers insisted on it. *(unsupported)*',
    );
  });

  it('keeps its marks inside a table row, where they are shown', async () => {
    const { ask } = await withModel(`${written}\n| Lawyers | insisted |`);
    assert.match((await ask()).answer, /\| Lawyers \| insisted \*\(unsupported\)\* \|$/);
  });

  it('gives way to the quotes when nothing in it is supported', async () => {
    const { ask } = await withModel('Because it is web scale [1].');
    const { answer, notice, _provenance } = await ask();
    assert.deepEqual([answer, _provenance.ai_generated], [(await ask({ model: 'none' })).answer, false]);
    assert.match(notice, /do not support what tiny wrote/);
  });

  it('may come from unconfirmed passages, and may also find no answer in sure ones', async () => {
    const { server, ask } = await withModel('No, the bastion host accepts SSH keys only [1].');
    const kerberos = { question: 'Does the bastion host support Kerberos tickets?' };
    const read = await ask(kerberos);
    assert.deepEqual([(await ask({ ...kerberos, model: 'none' })).found, read.found, read.related], [false, true, []]);

    server.reply = 'NOT_IN_MEMORY';
    const doubted = await ask();
    assert.deepEqual(
      [doubted.found, doubted.citations, doubted.related[0].origin],
      [false, [], 'docs/adr/0001-queue.md'],
    );
  });

  it('stays within the budget', async () => {
    const { ask } = await withModel(`${written} `.repeat(50));
    const { answer } = await ask({ budget: 200 });
    assert.ok(answer.length <= 200 && answer.endsWith('[1]'), answer);
  });

  const failures = {
    'a 429': { status: 429 },
    'an error in mid-stream': { text: `${written} And then`, end: 'error' },
    'a stream cut short': { text: written, end: 'close' },
  };
  for (const [what, reply] of Object.entries(failures)) {
    it(`falls back to the quotes, with a notice, after ${what}`, async () => {
      const { memory, request, ask } = await withModel(reply);
      const events = [];
      for await (const event of memory.reviewer.stream('ask', request)) events.push(event);
      const { answer, notice } = events.at(-1).data;
      const afterFallback = events.slice(events.findIndex(({ data }) => data.kind === 'fallback'));
      assert.equal(answer, (await ask({ model: 'none' })).answer);
      assert.equal(afterFallback.map(({ data }) => data.text ?? '').join(''), answer);
      assert.match(notice, /^The model tiny .*quoted instead\.$/);
    });
  }

  it('is cancelled upstream when the client stops', async () => {
    const { server, memory, request } = await withModel({ text: `${written} More`, end: 'hang' });
    for await (const { event } of memory.reviewer.stream('ask', request)) if (event === 'delta') break;
    assert.equal(await server.requests[0].disconnected, true);
  });

  it("can be the caller's own, and is checked all the same", async () => {
    const { memory, ask } = await withModel('unused');
    const answer = await ask({ model: 'caller' });
    assert.match(answer.prompt.user, /replay a whole day/);
    const checked = await memory.agent.call('checkReply', {
      answer,
      model: 'mine',
      reply: `${written} Lawyers insisted.`,
    });
    assert.equal(checked.answer, 'Orders go on Kafka since it can replay a day. [1] Lawyers insisted. *(unsupported)*');
    assert.deepEqual([checked.conversation_id, checked.prompt], [answer.conversation_id, undefined]);
  });

  it("is served on Engram's route by the backend's own model, which says so when there is none", async () => {
    for (const isDefault of [true, false]) {
      const { memory } = await withModel(written, { isDefault });
      const { body } = await memory.request('POST', '/api/openai/ask', { notebookId: memory.project_id, question });
      assert.deepEqual(
        [body.found, body._provenance.ai_generated, /No model is set/.test(body.notice)],
        [true, isDefault, !isDefault],
      );
    }
  });
});

describe('Nothing is sent to a model', () => {
  it('when none is chosen, when memory has nothing, for an MCP client, or on the word of an agent', async () => {
    const { server, memory, request, ask } = await withModel(written, { isDefault: true });
    await ask({ model: 'none' });
    await ask({ question: 'Who waters the plants?' });
    await (await httpAgent(`${memory.url}/mcp`, memory.agent_token)).call('ask', { question });
    await assert.rejects(memory.agent.call('ask', request), { status: 403 });
    assert.deepEqual(server.requests, []);
  });

  it("because of a provider's key alone, and that key goes to no other address", () => {
    const env = { OPENAI_API_KEY: 'key' };
    assert.equal(modelFromEnvironment(env), undefined);
    assert.equal(modelFromEnvironment({ ...env, HOLDOVER_MODEL: 'gpt' }).key, 'key');
    assert.equal(
      modelFromEnvironment({ ...env, HOLDOVER_MODEL: 'gpt', HOLDOVER_MODEL_URL: 'http://localhost:11434/v1' }).key,
      undefined,
    );
  });
});

describe("A model's reply", () => {
  it('falls into the same statements however its tokens are cut', async () => {
    const statements = [
      'Use v1.2, e.g. Ours [1].',
      ' It holds. [1] [2]',
      '\n- An item [2]',
      '\n\n```sh\nmake. All\n```\n[1]',
      '\nDone.',
    ];
    const reply = statements.join('');
    await fc.assert(
      fc.asyncProperty(fc.uniqueArray(fc.nat(reply.length)), async (cuts) => {
        const ends = [...cuts.sort((a, b) => a - b), reply.length];
        const seen = [];
        for await (const statement of statementsIn(
          ends.map((end, at) => reply.slice(ends[at - 1] ?? 0, end)),
          1_000,
        ))
          seen.push(statement);
        assert.deepEqual(seen, statements);
      }),
      seeded(),
    );
  });
});
