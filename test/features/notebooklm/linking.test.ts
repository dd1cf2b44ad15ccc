import assert from 'node:assert/strict';
import { Client } from '../../../src/client/client';
import { notebookRoutes } from '../../../src/features/notebooklm/protocol/routes';
import { linked, withAccount } from './support/linked';
import { installFirst } from './support/program';

describe('Linking to NotebookLM', () => {
  installFirst();

  it('tells the version and the profiles without contacting Google', async () => {
    const { reviewer, google } = await withAccount();
    google.logIn('work');
    const { version, profiles, problem, linkedProjects } = await reviewer.call(notebookRoutes.notebookStatus, {});
    assert.deepEqual([version, problem, linkedProjects], ['0.8.5', null, 0]);
    assert.deepEqual(
      profiles.map(({ name }) => name),
      ['default', 'work'],
    );
    assert.equal((await reviewer.call(notebookRoutes.listNotebooks, {})).items.length, 1);
    assert.deepEqual(google.received, []);
  });

  it("links by a notebook's address, with a profile, and sends nothing by itself", async () => {
    const { reviewer, google, link, notebookId, project_id, approved, jobs } = await withAccount();
    google.logIn('work');
    const made = await link({
      notebookId: `https://notebooklm.google.com/notebook/${notebookId}?authuser=1`,
      profile: 'work',
    });
    const expected = {
      projectId: project_id,
      notebookId,
      title: 'Payments research',
      profile: 'work',
      push: false,
      agentsMayChange: false,
    };
    assert.deepEqual(made, expected);
    assert.deepEqual(await reviewer.call(notebookRoutes.readNotebookLink, { id: project_id }), expected);
    assert.equal((await reviewer.call('readProject', { id: project_id })).notebook_id, notebookId);
    assert.deepEqual([...new Set(google.received.map(({ profile }) => profile))], ['work']);
    await approved('Timeout', 'The timeout is 90 seconds.');
    assert.deepEqual(await jobs(), []);
  });

  it('refuses a notebook that is not there, is no id, or belongs to another project', async () => {
    const { reviewer, link, notebookId } = await linked();
    await assert.rejects(link({ notebookId: '00000000-0000-4000-8000-000000000000' }), { code: 'not_found' });
    await assert.rejects(link({ notebookId: '--help' }), { code: 'invalid_input' });
    const { id } = await reviewer.call('createProject', { title: 'Other' });
    await assert.rejects(link({ id }), /"Payments" is linked to that notebook already/);
    await assert.rejects(reviewer.call(notebookRoutes.editNotebookLink, { id, push: true }), /not linked/);
    assert.equal((await link({ notebookId: undefined })).notebookId, notebookId);
  });

  it('takes back what was allowed when the notebook changes', async () => {
    const { reviewer, google, link, project_id: id } = await linked({ push: true, agentsMayChange: true });
    const other = await link({ notebookId: google.addNotebook('Other').id });
    assert.deepEqual([other.push, other.agentsMayChange], [false, false]);
    await link({ push: true });
    assert.deepEqual(Object.values(await link({ notebookId: null })), [id, null, null, null, false, false]);
    assert.equal((await reviewer.call('readProject', { id })).notebook_id, id);
  });

  it('creates a notebook with its title as given, and lists it beside the others', async () => {
    const { reviewer, agent, google, project_id } = await withAccount();
    const title = '--use "Zoë\'s" 支付 $HOME';
    const made = await reviewer.call(notebookRoutes.createNotebook, {
      title,
      provider: 'notebooklm',
      projectId: project_id,
    });
    assert.equal(google.notebooks.at(-1).title, title);
    const listed = async (client, query) =>
      (await client.call(notebookRoutes.listNotebooks, query)).items.map((item) => [
        item.title,
        item.provider,
        item.projectId,
      ]);
    const own = [title, 'notebooklm', project_id];
    assert.deepEqual(await listed(reviewer, {}), [
      ['Payments', 'local', project_id],
      ['Payments research', 'notebooklm', null],
      own,
    ]);
    assert.deepEqual(await listed(agent, { provider: 'notebooklm' }), [own]);
    assert.equal((await reviewer.call('readProject', { id: project_id })).notebook_id, made.id);
    await assert.rejects(reviewer.call(notebookRoutes.createNotebook, { title: 'payments', provider: 'notebooklm' }), {
      code: 'conflict',
    });
    assert.equal(google.notebooks.length, 2);
  });

  it('lets an agent change the notebook only once that is allowed, and never with its own text', async () => {
    const { agent, link, notebook, notebookId, project_id: id } = await linked();
    const url = 'https://docs.example/limits';
    for (const [name, input] of [
      [notebookRoutes.editNotebookLink, { id, push: true }],
      [notebookRoutes.pushToNotebook, { id }],
      [notebookRoutes.createNotebook, { title: 'Mine', provider: 'notebooklm' }],
      [notebookRoutes.addNotebookSource, { notebookId, url }],
      [notebookRoutes.startNotebookResearch, { notebookId, query: 'salaries', source: 'drive' }],
      [notebookRoutes.generateInNotebook, { notebookId, type: 'audio' }],
    ])
      await assert.rejects(agent.call(name, input), { code: 'forbidden' }, name);
    await link({ agentsMayChange: true });
    await agent.call(notebookRoutes.addNotebookSource, { notebookId, url });
    await assert.rejects(
      agent.call(notebookRoutes.addNotebookSource, { notebookId, title: 'Idea', content: 'Unreviewed.' }),
      {
        code: 'forbidden',
      },
    );
    assert.deepEqual(
      notebook.sources.map((source) => source.url),
      [url],
    );
  });

  it("keeps the account's other notebooks from a team's members, and lets a reader ask the linked one", async () => {
    const { reviewer: admin, url, google, notebookId, project_id } = await linked({}, { team: true });
    google.addNotebook('Salaries');
    const member = async (role) => {
      const { token } = await admin.call('createKey', { name: role, role, projects: [project_id] });
      return new Client(async () => ({ url, token }));
    };
    const reviewer = await member('reviewer');
    const { items } = await reviewer.call(notebookRoutes.listNotebooks, { provider: 'notebooklm' });
    assert.deepEqual(
      items.map(({ id }) => id),
      [notebookId],
    );
    const order = { title: 'Mine', provider: 'notebooklm', projectId: project_id };
    await assert.rejects(reviewer.call(notebookRoutes.createNotebook, order), /Only an admin/);
    const { answer } = await (await member('reader')).call(notebookRoutes.askNotebook, {
      notebookId,
      question: 'Why?',
    });
    assert.equal(answer, google.answer.text);
  });

  it("takes a project's notebook_id as a link, except on a team's backend", async () => {
    for (const team of [false, true]) {
      const { reviewer, notebookId, project_id: id, link } = await withAccount({ team, databaseUrl: undefined });
      await reviewer.call('editProject', { id, notebook_id: notebookId });
      const list = () => reviewer.call(notebookRoutes.listNotebookSources, { id: notebookId });
      if (team) await assert.rejects(list(), /an admin must link/).then(() => link());
      assert.deepEqual((await list()).items, []);
    }
  });
});
