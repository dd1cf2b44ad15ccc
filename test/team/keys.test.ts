import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { exportMemory, restoreMemory } from '../../src/client/archive';
import { allPages, Client } from '../../src/client/client';
import { filteredPage } from '../../src/memory/access/project-set';
import { pageFrom } from '../../src/memory/values/paging';
import { RateLimit } from '../../src/server/team/rate-limit';
import { httpAgent } from '../support/mcp';
import { testDatabase } from '../support/postgres';
import { seeded } from '../support/property';
import { scratchFolder } from '../support/scratch';
import { teamBackend } from '../support/team';

const lesson = { title: 'Clock', content: 'The staging clock drifts by ten seconds.' };

async function openFeed(client, name = 'activity') {
  let onOpen = () => {};
  const opened = new Promise((resolve) => {
    onOpen = resolve;
  });
  const feed = client.feed(name, { onOpen });
  const first = feed.next();
  await opened;
  return { feed, first };
}

describe('Keys', () => {
  it('are shown once, stored hashed, and named uniquely until revoked', async () => {
    const { member, reviewer: admin, home, stop } = await teamBackend();
    const { token, call } = await member('zoë@acme', 'agent');
    assert.equal((await call('whoAmI', {})).name, 'zoë@acme');
    assert(!JSON.stringify(await admin.call('listKeys', {})).includes(token));
    await assert.rejects(member('ZOË@acme', 'reader'), { status: 409 });
    await assert.rejects(member('root', 'admin'), /cannot be limited/);
    await assert.rejects(member('two words', 'agent'), { status: 400 });
    await assert.rejects(member('lost', 'agent', ['p_none']), { status: 404 });

    await admin.call('revokeKey', { id: 'zoë@acme' });
    await assert.rejects(call('whoAmI', {}), { status: 401, message: /revoked/ });
    await member('zoë@acme', 'reader');
    await assert.rejects(call('whoAmI', {}), { status: 401 });
    await stop();
    assert(!readFileSync(join(home, 'holdover.db')).includes(token.slice(3)));
  });

  it('come along in an export, and one that meets a namesake is revoked by its id', async () => {
    const [old, fresh] = [await teamBackend(), await teamBackend()];
    const { token } = await old.member('root', 'admin', null);
    await fresh.member('root', 'reader');
    const folder = scratchFolder();
    await exportMemory(old.reviewer, folder);
    await restoreMemory(fresh.reviewer, folder, () => {});
    const restored = new Client(async () => ({ url: fresh.url, token }));
    const { id } = (await restored.call('listKeys', {})).items.find(({ role }) => role === 'admin');
    await assert.rejects(restored.call('revokeKey', { id: 'root' }), { status: 409, hint: new RegExp(id) });
    await restored.call('revokeKey', { id });
    assert.equal((await fresh.reviewer.call('revokeKey', { id: 'root' })).role, 'reader');
  });

  it('work on every instance, and a revocation on one ends the streams on another', async () => {
    const databaseUrl = await testDatabase();
    const first = await teamBackend({ databaseUrl });
    const second = await teamBackend({ databaseUrl });
    const { token } = await first.member('ana', 'reviewer');
    const client = new Client(async () => ({ url: second.url, token }));
    const { feed, first: event } = await openFeed(client, 'queue');
    await first.propose(lesson.title, lesson.content);
    assert.equal((await event).value.message, 'Clock');

    await first.reviewer.call('revokeKey', { id: 'ana' });
    await assert.rejects(client.call('status', {}), { status: 401 });
    await assert.rejects(feed.next(), { code: 'unavailable' });
  });

  it('let a reader ask, but not propose by any way', async () => {
    const { member, write, project_id, url, reviewer: admin } = await teamBackend();
    await write(lesson.title, lesson.content);
    await admin.call('editProject', { id: project_id, policy: { direct_writes: true } });
    const { call, token } = await member('viewer', 'reader');
    const question = 'How much does the staging clock drift?';
    assert.equal((await call('ask', { project_id, question })).found, true);
    assert.equal((await call('bootstrap', { project_id })).found, true);
    await assert.rejects(call('propose', { project_id, payload: lesson }), { status: 403 });
    await assert.rejects(call('writeNote', { project_id, ...lesson }), { status: 403 });
    await assert.rejects(call('askAcross', { question, sync_to_notebooks: true }), { status: 403 });

    const mcp = await httpAgent(`${url}/mcp`, token);
    assert.equal((await mcp.call('ask', { question })).structuredContent.found, true);
    assert.equal((await mcp.call('checkpoint', lesson)).isError, true);
    assert.deepEqual((await admin.call('listQueue', {})).items, []);
  });

  it('are named in the activity log, and are what a policy trusts', async () => {
    const { member, project_id, reviewer: admin } = await teamBackend();
    await admin.call('editProject', { id: project_id, policy: { auto_approve_agents: ['ci'] } });
    const [bot, ci, ana] = [await member('bot', 'agent'), await member('ci', 'agent'), await member('ana', 'reviewer')];
    const posing = await bot.call('propose', { project_id, agent_id: 'ci', payload: lesson });
    await ana.call('approve', { id: posing.id });
    await ci.call('propose', { project_id, payload: { title: 'Cache', content: 'Builds share one cache volume.' } });
    const { items } = await ana.call('listActivity', { limit: 4 });
    assert.deepEqual(
      items.reverse().map(({ type, actor }) => `${type} ${actor}`),
      ['checkpoint.proposed bot', 'checkpoint.approved ana', 'checkpoint.proposed ci', 'checkpoint.approved null'],
    );
  });

  it('are each limited to a rate, with Retry-After', async () => {
    const { member, reviewer: admin } = await teamBackend({ env: { HOLDOVER_RATE_LIMIT: '2' } });
    const [busy, calm] = [await member('busy', 'agent'), await member('calm', 'agent')];
    for (let sent = 0; sent < 2; sent++) await busy.call('status', {});
    const { status, headers, body } = await busy.request('GET', '/api/status');
    assert.deepEqual([status, body.error.code], [429, 'rate_limited']);
    assert.equal(headers.get('retry-after'), String(body.error.details.retry_after));
    await calm.call('status', {});
    await admin.call('status', {});
    await assert.rejects(teamBackend({ env: { HOLDOVER_RATE_LIMIT: 'fast' } }), /HOLDOVER_RATE_LIMIT/);
  });

  it('may go on once the stated wait is over', () => {
    let now = 0;
    const rate = new RateLimit(6, () => now);
    assert.deepEqual(
      Array.from({ length: 7 }, () => rate.take('k')),
      [0, 0, 0, 0, 0, 0, 10],
    );
    now = 10_000;
    assert.deepEqual([rate.take('k'), rate.take('k')], [0, 10]);
  });
});

describe('A set of projects', () => {
  async function threeProjects(options = {}) {
    const backend = await teamBackend(options);
    const create = async (title) => (await backend.reviewer.call('createProject', { title })).id;
    const [a, b, other] = [backend.project_id, await create('Billing'), await create('Secret')];
    return { ...backend, a, b, other, ana: await backend.member('ana', 'reviewer', [a, b]) };
  }

  it('filters the live feed and its replay', async () => {
    const { ana, a, other, reviewer: admin } = await threeProjects();
    const { feed, first } = await openFeed(ana.client);
    for (const project_id of [other, a]) await admin.call('propose', { project_id, payload: lesson });
    const { value } = await first;
    assert.deepEqual([value.project_id, value.checkpoint.warnings], [a, []]);
    await feed.return();
    for await (const event of ana.client.feed('activity', { lastEventId: '0' })) {
      assert.notEqual(event.project_id, other);
      if (event.id === value.id) break;
    }
  });

  it('gives full pages of its own items', async () => {
    const { ana, a, b, other, reviewer: admin } = await threeProjects();
    for (const [at, project_id] of [a, other, other, b, other, a].entries())
      await admin.call('logActivity', { project_id, message: String(at) });
    const first = await ana.call('listActivity', { limit: 2 });
    assert.deepEqual(
      first.items.map(({ message }) => message),
      ['5', '3'],
    );
    assert.equal((await ana.call('listActivity', { limit: 1, cursor: first.next_cursor })).items[0].message, '0');
  });

  it('pages through any list with nothing lost or repeated', () =>
    fc.assert(
      fc.asyncProperty(
        fc.nat(700),
        fc.integer({ min: 1, max: 300 }),
        fc.integer({ min: 1, max: 250 }),
        async (length, every, limit) => {
          const all = Array.from({ length }, (_, at) => ({ at }));
          const passes = ({ at }) => at % every === every - 1;
          const read = async (paging) => pageFrom(all, paging);
          assert.deepEqual(
            await allPages(({ cursor }) => filteredPage(read, { limit, cursor }, passes)),
            all.filter(passes),
          );
        },
      ),
      seeded(),
    ));

  it('bounds where an approval shares a note, and keeps targets that it cannot see', async () => {
    const { ana, a, b, other, reviewer: admin } = await threeProjects();
    const titlesIn = async (project_id) =>
      (await admin.call('listNotes', { project_id })).items.map(({ title }) => title);
    const aimed = await admin.call('propose', {
      project_id: a,
      target_notebook_ids: [other],
      payload: { ...lesson, title: 'Aimed' },
    });
    const open = await admin.call('propose', { project_id: a, cross_project: true, payload: lesson });
    await ana.call('decide', { ids: [aimed.id, open.id], decision: 'approve' });
    assert.deepEqual([await titlesIn(b), await titlesIn(other)], [['Clock'], []]);
    assert.deepEqual((await admin.call('readCheckpoint', { id: aimed.id })).target_notebook_ids, [other]);
  });

  it("cannot grow, or take another project's name", async () => {
    const { ana, a, reviewer: admin } = await threeProjects();
    await admin.call('locateProject', { key: 'remote:example.com/known', title: 'known' });
    for (const name of ['known', 'new'])
      await assert.rejects(ana.call('locateProject', { key: `remote:example.com/${name}`, title: name }), {
        status: 403,
        message: "This is not one of the key's projects.",
      });
    await assert.rejects(ana.call('createProject', { title: 'More' }), { status: 403 });
    await assert.rejects(ana.call('editProject', { id: a, title: 'secret' }), { message: 'That title is taken.' });
    assert.equal((await ana.call('editProject', { id: a, title: 'Pay' })).title, 'Pay');
  });
});
