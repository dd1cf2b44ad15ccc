import assert from 'node:assert/strict';
import { statSync } from 'node:fs';
import { get } from 'node:http';
import { join } from 'node:path';
import { feeds } from '../../src/protocol/api/routes';
import { capabilities } from '../../src/server/parts';
import { onSqlite, testBackend } from '../support/backend';

const statusWith = (url, headers) =>
  new Promise((resolve) => get(url, { headers }, (response) => resolve(response.resume().statusCode)));

describe('Access to the backend', () => {
  it('needs a valid token on every route but /healthz', async () => {
    const { request, token } = await testBackend();
    const streams = Object.values(feeds).map((path) => ({ method: 'GET', path }));
    for (const { method, path } of [
      ...capabilities,
      ...streams,
      { method: 'POST', path: '/mcp' },
      { method: 'GET', path: '/openapi.json' },
    ]) {
      for (const headers of [{}, { authorization: 'Bearer wrong' }]) {
        const { status, body } = await request(method, path, undefined, headers);
        assert.deepEqual([status, body.error.code], [401, 'unauthorized'], `${method} ${path}`);
      }
    }
    assert.equal((await request('GET', '/healthz', undefined, {})).status, 200);
    assert.equal((await request('GET', '/api/status', undefined, { 'x-api-key': token })).status, 200);
  });

  it('lets an agent read and propose, and nothing more', async () => {
    const memory = await testBackend();
    const { project_id } = memory;
    const note = await memory.write('Note', 'Text.');
    const { id } = await memory.propose('Lesson', 'Text.');
    const attempts = {
      approve: { id },
      reject: { id },
      undo: { id },
      editCheckpoint: { id, title: 'X' },
      writeNote: { project_id, title: 'T', content: 'C' },
      editNote: { id: note.id, title: 'X' },
      forgetNote: { id: note.id },
      editProject: { id: project_id, policy: { direct_writes: true } },
      deleteProject: { id: project_id },
      shutdown: {},
    };
    for (const [name, input] of Object.entries(attempts))
      await assert.rejects(memory.agent.call(name, input), { status: 403 }, name);
  });

  it("lets an agent write, but still not approve or delete, where the project's policy allows it", async () => {
    const memory = await testBackend();
    await memory.reviewer.call('editProject', { id: memory.project_id, policy: { direct_writes: true } });
    const note = await memory.agent.call('writeNote', { project_id: memory.project_id, title: 'T', content: 'C' });
    assert.equal((await memory.importFiles({ 'a.md': 'Text.' }, memory.agent)).added, 1);
    await assert.rejects(memory.agent.call('forgetNote', { id: note.id }), { status: 403 });
    await assert.rejects(memory.agent.call('approve', await memory.propose('T', 'C')), { status: 403 });
  });

  it('refuses a foreign Host or Origin, even with the token', async () => {
    const { url, token } = await testBackend();
    const { port } = new URL(url);
    const status = (headers) => statusWith(`${url}/api/status`, { authorization: `Bearer ${token}`, ...headers });
    for (const host of [`rebound.example:${port}`, 'localhost.example', '127.0.0.1.example'])
      assert.equal(await status({ host }), 403, host);
    for (const origin of ['https://page.example', 'null', 'http://localhost:1'])
      assert.equal(await status({ origin }), 403, origin);
    assert.equal(await status({ host: `localhost:${port}`, origin: `http://localhost:${port}` }), 200);
    assert.equal(await statusWith(`${url}/healthz`, { host: 'rebound.example' }), 403);
  });

  it('listens on loopback only', async () => {
    await assert.rejects(testBackend({ host: '0.0.0.0' }), /loopback only/);
  });

  it('keeps its tokens across a restart, in files that only the user can read', async () => {
    const first = await testBackend(onSqlite);
    await first.stop();
    const second = await testBackend({ home: first.home });
    assert.deepEqual([second.token, second.agent_token], [first.token, first.agent_token]);
    // Windows has no such mode bits. There the folder's access list does this job.
    const expected = process.platform === 'win32' ? 0o666 : 0o600;
    for (const file of ['server.json', 'tokens.json', 'holdover.db'])
      assert.equal(statSync(join(first.home, file)).mode & 0o777, expected, file);
  });
});
