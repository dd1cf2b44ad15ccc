import assert from 'node:assert/strict';
import { notebookRoutes } from '../../../src/features/notebooklm/protocol/routes';
import { testBackend } from '../../support/backend';
import { webBackend } from '../web/support';
import { providerDocs, testSite } from '../web/support/web-site';

const content = 'The provider timeout is 90 seconds, because settlement is slow at night.';

/** Plain requests, as Engram's scripts send them. */
function routesOf({ request }) {
  const send = async (method, path, body) => {
    const reply = await request(method, `/api/notebooklm${path}`, body);
    assert.equal(reply.status, 200, JSON.stringify(reply.body));
    return reply.body;
  };
  return { get: (path) => send('GET', path), post: (path, body) => send('POST', path, body) };
}

describe("Engram's routes on a local notebook, with no notebooklm program", () => {
  it('creates a notebook, adds sources, lists them and answers from them', async () => {
    const site = await testSite(providerDocs());
    const { get, post } = routesOf(await webBackend([site]));
    const { id: notebookId } = await post('/notebooks', { title: 'Billing' });
    assert.deepEqual((await get('/notebooks')).items.map(({ title }) => title).sort(), ['Billing', 'Payments']);

    const page = await post('/sources', { notebookId, url: `${site.url}/docs/idempotency`, title: 'Keys' });
    assert.deepEqual([page.status, page.source.title, page.source.type], ['added', 'Keys', 'web_page']);
    const text = await post('/sources', { notebookId, title: 'Timeout', content });
    await post('/sources', {
      notebookId,
      file: { name: 'run.md', data: Buffer.from('# Runbook\n\nRestart it.').toString('base64') },
    });
    const { items } = await get(`/notebooks/${notebookId}/sources`);
    assert.deepEqual(items.map(({ title }) => title).sort(), ['Keys', 'Runbook', 'Timeout']);

    const question = 'What is the provider timeout?';
    const { citations, conversationId, provider } = await post('/ask', { notebookId, question, sourceIds: [] });
    assert.deepEqual([provider, citations[0].sourceId, citations[0].excerpt], ['local', text.source.id, content]);
    const narrowed = await post('/ask', { notebookId, question, conversationId, sourceIds: [page.source.id] });
    assert.equal(narrowed.conversationId, conversationId);
    assert.doesNotMatch(narrowed.answer, /90 seconds/);
  });

  it("holds an agent's source for review, and says why one cannot be read", async () => {
    const site = await testSite();
    const { agent, project_id: notebookId, search } = await webBackend([site]);
    assert.equal(
      (await agent.call(notebookRoutes.addNotebookSource, { notebookId, title: 'Timeout', content })).status,
      'pending_review',
    );
    assert.deepEqual(await search('timeout'), []);
    await assert.rejects(agent.call(notebookRoutes.addNotebookSource, { notebookId, url: `${site.url}/gone` }), /404/);
  });

  it('researches a site, and imports the good matches on request', async () => {
    const site = await testSite(providerDocs());
    const memory = await webBackend([site]);
    const { get, post } = routesOf(memory);
    const notebookId = memory.project_id;
    const status = () => get(`/research/status?notebookId=${notebookId}`);
    assert.equal((await status()).status, 'no_research');
    const query = 'When do idempotency keys expire?';
    const { taskId } = await post('/research', { notebookId, query, url: `${site.url}/docs/` });
    const found = await post('/research/wait', { notebookId });
    assert.deepEqual([found.taskId, found.status, found.query, found.imported], [taskId, 'completed', query, 0]);
    assert.deepEqual(found.sources[0], { url: `${site.url}/docs/idempotency`, title: 'Idempotent requests' });

    const proposed = await memory.agent.call(notebookRoutes.awaitNotebookResearch, { notebookId, importAll: true });
    assert.deepEqual([proposed.imported, proposed.pending], [0, 1]);
    await post('/research/wait', { notebookId, taskId, importAll: true });
    assert.equal((await status()).imported, 1);
    assert.match((await memory.ask(query)).answer, /24 hours/);
  });

  it('generates, awaits, lists and serves an artifact', async () => {
    const memory = await testBackend();
    const { get, post } = routesOf(memory);
    const notebookId = memory.project_id;
    await memory.write('Timeout', content);
    const { taskId } = await post('/generate', { notebookId, type: 'report' });
    const made = await post(`/artifacts/${taskId}/wait`, { notebookId });
    assert.deepEqual([made.status, made.provider, made.type], ['completed', 'local', 'report']);
    assert.deepEqual((await get(`/artifacts?notebookId=${notebookId}`)).items, [made]);
    assert.deepEqual(await get(`/artifacts/${made.id}`), made);
    const { file } = await post('/download', { notebookId, artifactId: made.id });
    const served = await fetch(memory.url + file.url, { headers: { 'x-api-key': memory.agent_token } });
    assert.match(served.headers.get('content-disposition'), /^attachment/);
    assert.match(await served.text(), /90 seconds/);
  });

  it('names what needs NotebookLM, and what is not there', async () => {
    const { request, project_id: notebookId } = await testBackend();
    for (const [method, path, body, status, message] of [
      ['POST', '/generate', { notebookId, type: 'audio' }, 409, /Audio overview needs NotebookLM.*not linked/],
      ['POST', '/generate', { notebookId, type: 'report', language: 'de' }, 400, /takes no language/],
      ['POST', '/research', { notebookId, query: 'x', source: 'drive' }, 400, /Only a NotebookLM notebook/],
      ['POST', `/links/${notebookId}/push`, {}, 409, /not linked/],
      ['POST', `/links/${notebookId}/pull`, {}, 409, /not linked/],
      ['POST', '/ask', { notebookId: 'other', question: 'Why?' }, 404, /no project other/],
      ['POST', '/sources', { notebookId, url: 'file:///notes.txt' }, 400, /not an http or https address/],
      ['GET', `/research/status?notebookId=${notebookId}&taskId=j1`, undefined, 404, /no research j1/],
      ['GET', '/download/file?artifactId=../notes.txt', undefined, 404, /no artifact/],
    ]) {
      const reply = await request(method, `/api/notebooklm${path}`, body);
      assert.equal(reply.status, status, path);
      assert.match(reply.body.error.message, message);
    }
  });
});
