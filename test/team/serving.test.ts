import assert from 'node:assert/strict';
import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { get, request as open } from 'node:http';
import { checkHostAndOrigin } from '../../src/server/http/hosts';
import { testDatabase, testServer } from '../support/postgres';
import { afterTest, scratchFolder, until } from '../support/scratch';
import { teamBackend } from '../support/team';

const statusWith = (url, headers) =>
  new Promise((resolve) => get(url, { headers }, (response) => resolve(response.resume().statusCode)));

describe("A team's backend", () => {
  it('takes the Host and Origin of its public address, and no other', async () => {
    const { url, token } = await teamBackend({ env: { HOLDOVER_PUBLIC_URL: 'https://memory.example' } });
    const status = (headers) => statusWith(`${url}/api/status`, { authorization: `Bearer ${token}`, ...headers });
    assert.equal(await status({ host: 'Memory.example:443', origin: 'https://memory.example' }), 200);
    assert.equal(await status({ host: 'other.example' }), 403);
    assert.equal(await status({ host: 'memory.example', origin: 'https://page.example' }), 403);
  });

  it('takes any Host but no Origin when it is exposed and has no public address', () => {
    const rules = { publicUrls: [], takesAnyHost: true };
    checkHostAndOrigin({ host: 'holdover:8080' }, rules);
    for (const origin of ['http://holdover:8080', 'http://localhost'])
      assert.throws(() => checkHostAndOrigin({ host: 'holdover:8080', origin }, rules), /another Origin/);
  });

  it('is alive but not ready while its database is away', async () => {
    const { url } = await teamBackend({ databaseUrl: await testDatabase() });
    const server = await testServer();
    assert.equal(await statusWith(`${url}/healthz?ready`), 200);
    await server.stop();
    try {
      assert.deepEqual([await statusWith(`${url}/healthz`), await statusWith(`${url}/healthz?ready`)], [200, 503]);
    } finally {
      await server.start();
    }
    await until(async () => (await statusWith(`${url}/healthz?ready`)) === 200);
  });

  it('logs the route, status and key of each request, and nothing that was sent', async () => {
    const lines = [];
    const { member, project_id, request } = await teamBackend({ requestLog: (line) => lines.push(line) });
    const ana = await member('ana', 'reader');
    await ana.call('search', { project_id, q: 'hunter2' });
    await ana.request('GET', '/api/notes/hunter2');
    await ana.request('GET', '/hunter2');
    await request('GET', '/api/status', undefined, { authorization: 'Bearer hunter2' });
    await until(() => lines.at(-1).includes('401'));
    assert.deepEqual(
      lines
        .slice(-4)
        .map((line) => JSON.parse(line))
        .map(({ route, status, key }) => [route, status, key]),
      [
        ['/api/search', 200, 'ana'],
        ['/api/notes/:id', 404, 'ana'],
        [null, 404, 'ana'],
        ['/api/status', 401, null],
      ],
    );
    assert.doesNotMatch(lines.join(), /hunter2|hk_/);
  });

  it('finishes a request that is under way when it is told to stop', async () => {
    const { url, token, project_id, stop } = await teamBackend();
    const headers = { authorization: `Bearer ${token}`, expect: '100-continue' };
    const request = open(`${url}/api/notes`, { method: 'POST', headers, agent: false });
    afterTest(() => request.destroy());
    await once(request, 'continue');
    const stopped = stop();
    request.end(JSON.stringify({ project_id, title: 'Late', content: 'It arrived.' }));
    assert.equal((await once(request, 'response'))[0].resume().statusCode, 200);
    await stopped;
  });

  it('calls no model that a request names, and takes no setting from a key', async () => {
    const { member, project_id, url, write } = await teamBackend();
    await write('Clock', 'The staging clock drifts by ten seconds.');
    const root = await member('root', 'admin', null);
    const asking = {
      project_id,
      question: 'Does the staging clock drift?',
      model: { provider: 'openai', name: 'm', url, key: 'mine' },
    };
    assert.equal((await root.request('POST', '/api/ask', asking)).status, 403);
    assert.match((await root.call('ask', asking)).answer, /ten seconds/);
    await assert.rejects(root.call('editSetting', { id: 'vault', value: scratchFolder() }), {
      status: 403,
    });
  });

  it("keeps a vault where its operator says, and never where an admin's key says", async () => {
    const { member, reviewer: operator, write } = await teamBackend();
    await write('Clock', 'The staging clock drifts by ten seconds.');
    const admin = await member('root', 'admin', null);
    const root = scratchFolder();
    await assert.rejects(admin.call('syncVault', { root }), { status: 403 });
    assert.deepEqual(readdirSync(root), []);
    assert.equal((await operator.call('syncVault', { root })).folder, root);
    assert.equal((await admin.call('syncVault', {})).folder, root);
  });

  it("is exported and checked with an admin's key", async () => {
    const { member, write } = await teamBackend();
    await write('Clock', 'The staging clock drifts by ten seconds.');
    const admin = await member('root', 'admin', null);
    assert.equal((await admin.call('exportMemory', {})).rows.notes, 1);
    assert.deepEqual((await admin.call('checkDatabase', {})).problems, []);
  });
});
