import assert from 'node:assert/strict';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { request as open } from 'node:http';
import fc from 'fast-check';
import { defaults, limits } from '../../src/protocol/api/limits';
import { checkJsonSize } from '../../src/server/http/json-size';
import { testBackend } from '../support/backend';
import { httpAgent } from '../support/mcp';
import { seeded } from '../support/property';
import { afterTest } from '../support/scratch';

const prose = (length) => 'Why does the clock drift? '.repeat(length / 26 + 1).slice(0, length);
const stated = (limit) => new RegExp(`over the limit of ${limit.toLocaleString('en')} characters`);

/** The reply to a request whose body is never finished, so it cannot have waited for the end. */
async function replyBeforeTheEnd(url, headers, parts) {
  const sending = open(url, { method: 'POST', headers, agent: false }).on('error', () => {});
  afterTest(() => sending.destroy());
  for (const part of parts) sending.write(part);
  const [response] = await once(sending, 'response');
  return [response.statusCode, JSON.parse(Buffer.concat(await response.toArray())).error.message];
}

describe('Limits', () => {
  it('take a question of 40,000 characters and refuse one more, wherever a question is asked', async () => {
    const { agent, project_id, write, url, agent_token } = await testBackend();
    await write('Clock', 'The staging clock drifts by ten seconds.');
    assert.equal(limits.question, 40_000);
    for (const name of ['ask', 'research', 'bootstrap', 'askAcross', 'search']) {
      const asking = (question) => agent.call(name, { project_id, [name === 'search' ? 'q' : 'question']: question });
      await asking(prose(limits.question));
      await assert.rejects(asking(prose(limits.question + 1)), { status: 413, message: stated(limits.question) }, name);
    }
    const { call } = await httpAgent(`${url}/mcp`, agent_token);
    assert.match(
      (await call('ask', { question: prose(limits.question + 1) })).content[0].text,
      stated(limits.question),
    );
  });

  it('take the longest query in any script, and name the cause for a URL that is longer still', async () => {
    const { search } = await testBackend();
    assert.deepEqual(await search('数'.repeat(limits.question)), []);
    await assert.rejects(search('x'.repeat(1_000_000)), { status: 413, hint: /40,000 characters/ });
  });

  it('take a checkpoint at each limit, and store nothing of one past it', async () => {
    const { propose, reviewer } = await testBackend();
    const files = (length) => Array.from({ length }, (_, at) => `src/${at}.ts`);
    await propose(prose(limits.title), prose(limits.checkpoint), { files: files(100) });
    await assert.rejects(propose('T', prose(limits.checkpoint + 1)), {
      status: 413,
      message: stated(limits.checkpoint),
    });
    await assert.rejects(propose(prose(limits.title + 1), 'C'), { status: 413, message: stated(limits.title) });
    await assert.rejects(propose('T', 'C', { files: files(101) }), { status: 400, message: /files.*100/ });
    assert.equal((await reviewer.call('listQueue', {})).items.length, 1);
  });

  it('refuse a note that is too long, and skip a file that is too large while the rest import', async () => {
    const { write, importFiles } = await testBackend();
    await assert.rejects(write('T', 'x'.repeat(limits.note + 1)), { status: 413, message: stated(limits.note) });
    const { added, skipped } = await importFiles({ 'big.md': 'x'.repeat(limits.fileBytes + 1), 'small.md': 'Text.' });
    assert.deepEqual([added, skipped.map(({ origin }) => origin)], [1, ['big.md']]);
    assert.match(skipped[0].reason, /10 MB/);
    const many = Array.from({ length: limits.filesPerRequest + 1 }, (_, at) => [`${at}.md`, 'Text.']);
    await assert.rejects(importFiles(Object.fromEntries(many)), { status: 400, message: /files.*1,?000/ });
  });

  it('refuse a request that is too large before it ends, whether or not it states its length', async () => {
    const { url, token, status } = await testBackend();
    const authorization = `Bearer ${token}`;
    const refusal = [413, 'The request is over the limit of 140 MB.'];
    for (const path of ['/api/notes', '/mcp']) {
      const headers = { authorization, 'content-length': limits.requestBytes + 1 };
      assert.deepEqual(await replyBeforeTheEnd(url + path, headers, ['{']), refusal);
    }
    const megabytes = Array(limits.requestBytes / 1e6 + 1).fill(Buffer.alloc(1e6, ' '));
    assert.deepEqual(await replyBeforeTheEnd(`${url}/api/notes`, { authorization }, megabytes), refusal);
    await status();
  });

  it('refuse JSON that is nested too deeply or has too many values, over REST and MCP', async () => {
    const { request } = await testBackend();
    for (const path of ['/api/ask', '/mcp']) {
      const deep = await request('POST', path, `{"a":${'['.repeat(1e6)}${']'.repeat(1e6)}}`);
      assert.deepEqual([deep.status, /nested deeper/.test(deep.body.error.message)], [413, true]);
      const wide = await request('POST', path, `{"a":[${'0,'.repeat(limits.values)}0]}`);
      assert.deepEqual([wide.status, /values/.test(wide.body.error.message)], [413, true]);
    }
  });

  it('count no bracket that is inside a string', () => {
    const text = fc.string({ unit: fc.constantFrom('[', '{', ']', '"', '\\', 'é'), maxLength: 200, size: 'max' });
    const nested = (depth, value) => (depth ? { [value]: nested(depth - 1, value) } : value);
    const check = (depth, value) => checkJsonSize(Buffer.from(JSON.stringify(nested(depth, value))));
    fc.assert(
      fc.property(text, (value) => {
        check(limits.nesting, value);
        assert.throws(() => check(limits.nesting + 1, value), { status: 413 });
      }),
      seeded(),
    );
  });

  it('are in the manual with their present values', () => {
    const page = readFileSync('docs/limits.md', 'utf8');
    for (const [name, value] of Object.entries({ ...limits, rate: defaults.requestsPerMinute })) {
      const written = name.endsWith('Bytes') ? `${value / 1e6} MB` : value.toLocaleString('en');
      assert.match(page, new RegExp(`\\| ${written} `), name);
    }
  });
});
