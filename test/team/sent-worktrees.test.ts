import assert from 'node:assert/strict';
import { once } from 'node:events';
import { readFileSync, rmSync, symlinkSync } from 'node:fs';
import { createServer, request as forward } from 'node:http';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Client } from '../../src/client/client';
import { sharedTexts } from '../../src/client/team/shared-files';
import { locateWorktree } from '../../src/client/worktree';
import { testBackend } from '../support/backend';
import { testDatabase } from '../support/postgres';
import { afterTest, git, repository, scratchFolder, writeFiles } from '../support/scratch';
import { teamBackend } from '../support/team';
import { inWorktree } from '../support/worktree';

const code = (tries) => `export function retry(call) {\n  const tries = ${tries};\n  return attempt(call, tries);\n}\n`;
const lesson = ['Three tries', 'The gateway bans a client after four failed calls.', { files: ['src/retry.ts:1-4'] }];
const question = 'When does the gateway ban a client?';

function clone(files = { 'src/retry.ts': code(3) }) {
  const folder = repository(files);
  git(folder, 'remote', 'add', 'origin', 'https://example.com/acme/payments.git');
  return folder;
}

/** Hands each request to the next of these backends, and keeps the bodies. */
async function balancer(backends) {
  const bodies = [];
  const server = createServer(async (request, response) => {
    const body = Buffer.concat(await request.toArray());
    const { url } = backends[bodies.push(body.toString()) % backends.length];
    const { method, headers } = request;
    forward(url + request.url, { method, headers }, (reply) =>
      reply.pipe(response.writeHead(reply.statusCode, reply.headers)),
    ).end(body);
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  afterTest(() => server.close().closeAllConnections());
  const { token } = await backends[0].member('ana', 'reviewer', null);
  const client = new Client(async () => ({ url: `http://127.0.0.1:${server.address().port}`, token }));
  return { reviewer: client, agent: client, bodies };
}

describe("Anchors on a team's backend", () => {
  it('go stale for the one whose code changed, follow a move, and are confirmed, across instances', async () => {
    const databaseUrl = await testDatabase();
    const front = await balancer([await teamBackend({ databaseUrl }), await teamBackend({ databaseUrl })]);
    const [mine, theirs] = [clone(), clone()];
    const [me, them] = [await inWorktree(front, mine), await inWorktree(front, theirs)];
    const { project_id } = me;
    const id = await me.save(...lesson);
    const linesIn = async (path, text = undefined) =>
      (await me.agent.call('notesOnFile', { project_id, path, text })).items.map(({ lines }) => lines);

    git(mine, 'mv', 'src/retry.ts', 'src/calls.ts');
    writeFiles(mine, { 'src/calls.ts': `// Calls.\n${code(3)}` });
    assert.deepEqual([await me.stale(), await linesIn('src/calls.ts')], [[], [[2, 5]]]);
    assert.deepEqual(await linesIn('src/calls.ts', `\n\n${code(3)}`), [[3, 6]]);
    assert.match((await me.agent.call('bootstrap', { project_id })).answer, /files in play/);

    writeFiles(mine, { 'src/calls.ts': code(9) });
    const [{ changes }] = await me.stale();
    assert.deepEqual([changes[0].old_code, changes[0].new_code], [code(3).trim(), code(9).trim()]);
    assert.equal((await me.ask(question)).citations[0].state, 'stale');
    assert.equal((await me.agent.call('search', { project_id, q: 'gateway' })).items[0].state, 'stale');
    assert.deepEqual(
      (await me.scan()).map(({ kind }) => kind),
      ['stale_anchor'],
    );
    assert.equal((await them.ask(question)).citations[0].state, 'current');
    assert.deepEqual([await them.scan(), (await me.agent.call('listAlerts', { project_id })).items.length], [[], 1]);

    await me.reviewer.call('confirmNote', { id });
    assert.deepEqual([await me.stale(), await them.stale()], [[], []]);
  });

  it('send a text once, and keep no more of it than the anchored lines', async () => {
    const backend = await teamBackend();
    const front = await balancer([backend]);
    const me = await inWorktree(front, clone({ 'src/retry.ts': `${code(3)}\n\n\n\n\n\n\n\n// Unrelated remark.\n` }));
    await me.save(...lesson);
    await me.ask(question);
    await me.stale();
    assert.equal(front.bodies.filter((body) => body.includes('Unrelated remark')).length, 1);
    await backend.stop();
    assert(!readFileSync(join(backend.home, 'holdover.db')).includes('Unrelated remark'));
  });

  it('reach a project that was chosen by name only from its own repository', async () => {
    const backend = await teamBackend();
    const mine = clone();
    await (await inWorktree(backend, mine)).save(...lesson);
    const [found] = (await backend.agent.call('listProjects', {})).items.filter(({ key }) => key);
    writeFiles(mine, { 'src/retry.ts': code(9) });
    const staleFrom = async (root) => {
      const client = new Client(async () => backend).inWorktree(root);
      await client.call('findProject', { project: found.title });
      return (await client.call('listStale', { project_id: found.id })).items.length;
    };
    assert.deepEqual([await staleFrom(mine), await staleFrom(repository())], [1, 0]);
  });

  it('never have a client send what git ignores, what is linked, or what lies outside', async () => {
    const root = clone({ 'a.ts': 'Shared.', '.gitignore': '.env\n' });
    const outside = scratchFolder({ 'b.ts': 'Private.' });
    writeFiles(root, { '.env': 'Private.', 'new.ts': 'Shared.' });
    symlinkSync(outside, join(root, 'out'), 'junction');
    symlinkSync(join(root, '.git'), join(root, 'in'), 'junction');
    const asked = [
      'a.ts',
      'new.ts',
      '.env',
      '.git/config',
      'in/config',
      'out/b.ts',
      join(outside, 'b.ts'),
      '../x',
      '*',
      '',
    ];
    assert.deepEqual([...(await sharedTexts(root, asked)).keys()], ['a.ts', 'new.ts']);
  });

  it("never come from the backend's own disk, whatever a request names", async () => {
    const { request, token, reviewer } = await teamBackend();
    const root = clone({ 'src/retry.ts': code(3), 'guide.md': 'On the disk.' });
    const headers = { authorization: `Bearer ${token}`, 'x-holdover-worktree': encodeURIComponent(root) };
    const post = async (path, body) => (await request('POST', path, body, headers)).body;
    const { id: project_id } = await post('/api/projects/locate', (await locateWorktree(root)).locator);
    const { id } = await post('/api/webhook/ingest', {
      project_id,
      payload: { title: lesson[0], content: lesson[1], ...lesson[2] },
    });
    await reviewer.call('approve', { id });
    const data = Buffer.from('As it was sent.').toString('base64');
    const origins = ['guide.md', pathToFileURL(join(root, 'guide.md')).href];
    await post('/api/import', { project_id, files: origins.map((origin) => ({ origin, data })) });

    writeFiles(root, { 'src/retry.ts': code(9) });
    assert.deepEqual(
      (await request('GET', `/api/anchors/stale?project_id=${project_id}`, undefined, headers)).body.items,
      [],
    );
    assert.doesNotMatch(JSON.stringify(await reviewer.call('listNotes', { project_id })), /On the disk|stale/);
  });

  it("leave alone the files that memory followed before it became a team's", async () => {
    const personal = await testBackend();
    const root = clone({ 'README.md': '# Guide\n\nAs it was imported.' });
    const { project_id, importAll } = await inWorktree(personal, root);
    await importAll();
    await personal.stop();
    rmSync(join(root, 'README.md'));
    const { agent } = await teamBackend({ home: personal.home });
    assert.deepEqual(
      (await agent.call('listNotes', { project_id })).items.map(({ state }) => state),
      ['current'],
    );
  });
});
