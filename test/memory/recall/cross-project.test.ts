import assert from 'node:assert/strict';
import { spansProjects } from '../../../src/memory/cross-project/triggers';
import { testBackend, titles } from '../../support/backend';
import { httpAgent } from '../../support/mcp';

const question = 'Does the staging clock drift?';

async function threeProjects() {
  const memory = await testBackend();
  const add = async (title, content, more = {}) => {
    const { id } = await memory.reviewer.call('createProject', { title, ...more });
    await memory.write('Clock', content, { project_id: id });
    return id;
  };
  await memory.write('Clock', 'The staging clock drifts by ten seconds.');
  const orders = await add('Orders', 'When the staging clock drifts, restart chrony.', { notebook_id: 'nb-orders' });
  const secret = await add('Skunkworks', 'The staging clock drift hides the launch.', { private: true });
  const pendingIn = async (project_id) =>
    (await memory.agent.call('listQueue', { project_id, status: 'pending' })).items;
  return { ...memory, orders, secret, pendingIn };
}

describe('A question across projects', () => {
  it("gives each project's answer, and one synthesis that names them by title", async () => {
    const { agent } = await threeProjects();
    const given = await agent.call('askAcross', { question });
    assert.deepEqual(
      given.results.map(({ title, found }) => [title, found]),
      [
        ['Payments', true],
        ['Orders', true],
      ],
    );
    assert.equal(
      given.answer,
      '**Payments**\n\nThe staging clock drifts by ten seconds. [1]\n\n**Orders**\n\nWhen the staging clock drifts, restart chrony. [2]',
    );
    assert.deepEqual(
      [(await agent.call('listCrossAnswers', {})).items, await agent.call('readCrossAnswer', given)],
      [[given], given],
    );
  });

  it('counts as a use of the project that asked, and of no other', async () => {
    const { agent, orders } = await threeProjects();
    await agent.call('askAcross', { question });
    await agent.call('askAcross', { question, project_id: orders });
    assert.deepEqual(
      (await agent.call('listProjects', {})).items.map(({ use_count }) => use_count),
      [0, 1, 0],
    );
  });

  it('goes to the chosen notebooks alone, and refuses an unknown one', async () => {
    const { agent } = await threeProjects();
    assert.deepEqual(titles((await agent.call('askAcross', { question, notebook_ids: ['nb-orders'] })).results), [
      'Orders',
    ]);
    await assert.rejects(agent.call('askAcross', { question, notebook_ids: ['nope'] }), { code: 'not_found' });
  });

  it('is synced back as one pending checkpoint in each project', async () => {
    const { agent, project_id, orders, pendingIn } = await threeProjects();
    const { id } = await agent.call('askAcross', { question, sync_to_notebooks: true });
    assert.equal((await agent.call('syncCrossAnswer', { id })).synced, true);
    for (const project of [project_id, orders]) {
      const pending = await pendingIn(project);
      assert.deepEqual(
        pending.map(({ payload }) => payload.title),
        [question],
      );
      assert.match(pending[0].payload.content, /restart chrony\.\n\nFrom: Clock \(Payments\); Clock \(Orders\)\.$/);
    }
  });

  it('is part of a briefing for a task that spans projects, unless turned off', async () => {
    const { brief } = await threeProjects();
    assert.match(
      (await brief({ question: 'Debug the staging clock' })).answer,
      /ten seconds[\s\S]*\*\*From Orders\*\*\n- Clock: When/,
    );
    assert.doesNotMatch((await brief({ question: 'Debug the staging clock', auto_cross_qa: false })).answer, /chrony/);
    assert.doesNotMatch((await brief({ question: 'Draw a clock' })).answer, /chrony/);
  });

  it('is set off by each of the six kinds of task', () => {
    const tasks = [
      'Deploy to staging',
      'What are our review conventions?',
      'Change the refund endpoint',
      'Add a retry',
      'Debug a flaky test',
      'Upgrade to Fastify',
    ];
    assert.deepEqual([...tasks, 'Fix a typo'].map(spansProjects), [...Array(6).fill(true), false]);
  });
});

describe('A private project', () => {
  it("appears in no other project's answer, briefing, hint or history", async () => {
    const memory = await threeProjects();
    const { agent, project_id, secret, orders } = memory;
    const { call } = await httpAgent(`${memory.url}/mcp?project=Payments`, memory.agent_token);
    const seen = [
      await agent.call('askAcross', { question, project_id, notebook_ids: [secret, orders] }),
      await call('ask_across_projects', { question }),
      await memory.brief({ question: 'Debug the staging clock' }),
      await memory.propose('Drift', 'Clock drift on staging hides things.'),
    ];
    for (const result of seen) assert.match(JSON.stringify(result), /Orders/);
    assert.doesNotMatch(JSON.stringify(seen), /launch|Skunkworks/);

    await memory.reviewer.call('editProject', { id: orders, private: true });
    assert.deepEqual((await agent.call('listCrossAnswers', {})).items, []);
  });

  it('hears the others when it asks, and syncs and shares nothing with them', async () => {
    const { agent, reviewer, secret, orders, pendingIn, search } = await threeProjects();
    const given = await agent.call('askAcross', { question, project_id: secret, sync_to_notebooks: true });
    assert.deepEqual([given.results.length, (await pendingIn(secret)).length, await pendingIn(orders)], [3, 1, []]);
    const { id } = await agent.call('propose', {
      project_id: secret,
      cross_project: true,
      payload: { title: 'T', content: 'Codename walrus.' },
    });
    await reviewer.call('approve', { id });
    assert.deepEqual(await search('walrus'), []);
  });
});

describe('A cross-project checkpoint', () => {
  it('reaches the other projects, or the named ones, only on approval, and an undo takes it back', async () => {
    const { agent, reviewer, project_id, orders, secret, search } = await threeProjects();
    const holders = async (word) =>
      Promise.all([project_id, orders, secret].map(async (id) => (await search(word, { project_id: id })).length));
    const propose = (content, more) =>
      agent.call('propose', { project_id, cross_project: true, payload: { title: 'T', content }, ...more });

    const { id } = await propose('Walrus.');
    assert.deepEqual(await holders('walrus'), [0, 0, 0]);
    await reviewer.call('approve', { id });
    assert.deepEqual(await holders('walrus'), [1, 1, 0]);
    await reviewer.call('undo', { id });
    assert.deepEqual(await holders('walrus'), [0, 0, 0]);

    await reviewer.call('approve', { id: (await propose('Narwhal.', { target_notebook_ids: [secret] })).id });
    assert.deepEqual(await holders('narwhal'), [1, 0, 1]);
  });
});

describe("A project's details", () => {
  it('refuse a title that another project has in any letter case', async () => {
    const { reviewer, orders } = await threeProjects();
    await assert.rejects(reviewer.call('createProject', { title: ' PAYMENTS' }), { status: 409 });
    await assert.rejects(reviewer.call('editProject', { id: orders, title: 'payments' }), /"Payments".*has that title/);
    assert.equal((await reviewer.call('editProject', { id: orders, title: 'ORDERS' })).title, 'ORDERS');
  });

  it('are suggested from its notes, searched, and counted', async () => {
    const memory = await threeProjects();
    const { reviewer, project_id: id, orders } = memory;
    await memory.importFiles({
      'README.md': '# Payments\n\n[![ci](b.svg)](x)\n\nCharges cards through [Stripe](s). More.',
      'a.md': '# Stripe webhooks\nStripe signs them.',
    });
    const suggested = await reviewer.call('suggestDetails', { id });
    assert.deepEqual([suggested.description, suggested.tags[0]], ['Charges cards through Stripe.', 'stripe']);

    await reviewer.call('editProject', {
      id,
      description: suggested.description,
      tags: ['Billing', 'billing', 'core'],
    });
    await reviewer.call('editProject', { id: orders, tags: ['core'] });
    await memory.ask(question);
    assert.deepEqual((await reviewer.call('listTags', {})).items, [
      { tag: 'core', count: 2 },
      { tag: 'billing', count: 1 },
    ]);
    assert.deepEqual(
      (await reviewer.call('listProjects', { q: 'charging BILL' })).items.map(({ title, use_count }) => [
        title,
        use_count,
      ]),
      [['Payments', 1]],
    );
  });
});
