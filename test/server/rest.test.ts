import assert from 'node:assert/strict';
import { request as httpRequest } from 'node:http';
import { limits } from '../../src/protocol/api/limits';
import { routes } from '../../src/protocol/api/routes';
import { capabilities } from '../../src/server/parts';
import { testBackend } from '../support/backend';

describe('The REST routes', () => {
  it("take Engram's requests as they are", async () => {
    const { request, agent_token } = await testBackend();
    const project = (await request('POST', '/api/dashboard/projects', { title: 'Shop', notebook_id: 'nb-1' })).body;
    const payload = { title: '2026-04-12 — Debugging — Clock', category: 'debugging', content: 'Staging NTP drifts.' };
    const ingest = {
      project_id: project.id,
      agent_id: 'claude-code',
      action: 'checkpoint',
      payload,
      cross_project: false,
    };
    const { body: checkpoint } = await request('POST', '/api/webhook/ingest', ingest, { 'x-api-key': agent_token });
    assert.deepEqual([project.notebook_id, checkpoint.status, checkpoint.agent_id], ['nb-1', 'pending', 'claude-code']);
    assert.deepEqual((await request('GET', '/api/webhook/queue?status=&project_id=')).body, {
      items: [checkpoint],
      next_cursor: null,
    });

    assert.equal((await request('PUT', `/api/webhook/queue/${checkpoint.id}/approve`)).body.status, 'approved');
    const { body } = await request('POST', '/api/bootstrap', {
      project_id: project.id,
      question: 'I am about to fix NTP on staging.',
      auto_cross_qa: true,
    });
    assert.match(body.answer, /Staging NTP drifts\. \[1\]/);
  });

  it('name the cause of bad input', async () => {
    const { request, project_id } = await testBackend();
    const note = { project_id, title: 'T', content: 'C' };
    const cases = [
      ['POST', '/api/notes', '{"title":', 400, /not valid JSON/],
      ['POST', '/api/notes', '[]', 400, /JSON object/],
      ['POST', '/api/notes', { project_id, content: 'C' }, 400, /^title is required/],
      ['POST', '/api/notes', { ...note, title: '  ' }, 400, /^title must not be empty/],
      ['POST', '/api/notes', { ...note, content: 'a\0b' }, 400, /^content holds a NUL/],
      ['POST', '/api/notes', { ...note, date: 'yesterday' }, 400, /^date must be an ISO 8601/],
      ['POST', '/api/notes', { ...note, project_id: 'nope' }, 404, /no project nope/],
      ['POST', '/api/ask', { project_id, question: 'x'.repeat(40_001) }, 413, /^question is over the limit of 40,000/],
      ['POST', '/api/ask', { project_id, question: 'x', budget: 0 }, 400, /^budget/],
      ['POST', '/api/import', { project_id, files: [], encoding: 'klingon' }, 400, /klingon/],
      ['GET', `/api/search?project_id=${project_id}&q=x&limit=many`, undefined, 400, /^limit/],
      ['GET', `/api/notes?project_id=${project_id}&cursor=x`, undefined, 400, /^cursor/],
      ['GET', '/api/nothing', undefined, 404, /no route/],
      ['DELETE', '/api/ask', undefined, 405, /takes POST/],
    ];
    for (const [method, path, body, status, message] of cases) {
      const reply = await request(method, path, body);
      assert.equal(reply.status, status, String(message));
      assert.match(reply.body.error.message, message);
    }
  });

  it('refuse an oversized request before reading it', async () => {
    const { url, token } = await testBackend();
    const headers = { authorization: `Bearer ${token}`, 'content-length': limits.requestBytes + 1 };
    const sending = httpRequest(`${url}/api/notes`, { method: 'POST', headers });
    const response = await new Promise((resolve) => sending.on('response', resolve).write('{'));
    sending.on('error', () => {}).destroy();
    assert.equal(response.statusCode, 413);
  });

  it('are all in the OpenAPI document, with their fields', async () => {
    const { body } = await (await testBackend()).request('GET', '/openapi.json');
    for (const { name, method, path } of [...Object.values(routes), ...capabilities]) {
      assert.equal(body.paths[path.replace(':id', '{id}')][method.toLowerCase()].operationId, name);
    }
    assert.deepEqual(body.paths['/api/ask'].post.requestBody.content['application/json'].schema.required, [
      'project_id',
      'question',
    ]);
  });
});
