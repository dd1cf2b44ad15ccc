import assert from 'node:assert/strict';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { createServer, request as forward } from 'node:http';
import { join } from 'node:path';
import { Client } from '../../src/client/client';
import { KnownWorktrees } from '../../src/client/team/known-worktrees';
import { Outbox } from '../../src/client/team/outbox';
import { OutboxSender } from '../../src/client/team/outbox-sender';
import { proposeOrKeep } from '../../src/client/team/send-or-keep';
import { user } from '../support/command';
import { stdioAgent } from '../support/mcp';
import { afterTest, git, repository, writeFiles } from '../support/scratch';
import { teamBackend } from '../support/team';

const remote = 'git@example.com:acme/payments.git';
const code = (tries) => `export function retry(call) {\n  return attempt(call, ${tries});\n}\n`;

function clone() {
  const folder = repository({ 'retry.ts': code(3) });
  git(folder, 'remote', 'add', 'origin', remote);
  return folder;
}

/** A member of a team, behind a proxy that can be `down`, `silent`, `strict` about sizes, or `lossy` of a checkpoint's reply. */
async function behindProxy() {
  const backend = await teamBackend();
  const proxy = { state: 'up' };
  const server = createServer((request, response) => {
    if (proxy.state === 'down') return response.writeHead(502).end();
    if (proxy.state === 'strict') return response.writeHead(413).end('<h1>Too large</h1>');
    if (proxy.state === 'silent') return;
    const { method, headers } = request;
    const passBack = (reply) => {
      if (proxy.state === 'lossy' && request.url.endsWith('/ingest') && reply.statusCode === 200) response.destroy();
      else reply.pipe(response.writeHead(reply.statusCode, reply.headers));
    };
    request.pipe(forward(backend.url + request.url, { method, headers, agent: false }, passBack));
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  afterTest(() => server.close().closeAllConnections());
  const { token } = await backend.member('ana', 'reviewer', null);
  const ana = user({
    cwd: clone(),
    env: { HOLDOVER_URL: `http://127.0.0.1:${server.address().port}`, HOLDOVER_TOKEN: token },
  });
  const queue = async () => (await backend.reviewer.call('listQueue', {})).items;
  return { backend, proxy, ana, token, queue };
}

describe('holdover keys', () => {
  it("makes the first key on the server's machine, and that key works from another", async () => {
    const operator = user();
    const started = operator.holdover(['serve', '--team']);
    const { url } = await operator.serving(started);
    assert.match((await operator.holdover(['keys', 'create', 'ana'])).stderr, /--projects or --all-projects/);
    const root = await operator.json(['keys', 'create', 'root', '--role', 'admin']);
    const admin = user({ env: { HOLDOVER_URL: url, HOLDOVER_TOKEN: root.token } });
    const { token } = await admin.json(['keys', 'create', 'ana', '--projects', 'https://example.com/acme/payments']);

    const ana = user({ cwd: clone(), env: { HOLDOVER_URL: url, HOLDOVER_TOKEN: token } });
    assert.match((await ana.holdover(['status'])).stdout, /Key +ana \(agent\)\nProject +payments/);
    assert.match((await ana.holdover(['status'], { cwd: repository() })).stderr, /not one of the key's projects/);
    const own = await ana.holdover(['checkpoint', '--title', 'Tries', '--approve', 'The gateway bans after four.']);
    assert.deepEqual([own.status, /Only a reviewer.* c_\w+ waits for review/.test(own.stderr)], [1, true]);
    await admin.json(['keys', 'revoke', 'ana']);
    assert.match((await ana.holdover(['status'])).stderr, /was revoked/);
    assert.match(
      (await admin.holdover(['keys'])).stdout,
      /^ana +agent +revoked \S+ +payments\nroot +admin .* all projects\n$/,
    );

    await operator.json(['stop']);
    const { status, stderr } = await started;
    assert.equal(status, 0);
    assert.match(stderr, /"route":"\/api\/keys","status":200,"ms":\d+,"key":"root"/);
  });
});

describe('The outbox', () => {
  const checkpoint = ['checkpoint', '--title', 'Three tries', '--file', 'retry.ts:1-3', 'The gateway bans after four.'];

  it('keeps a checkpoint with its code and without the key, and sends it once, to its own server and by its own key', async () => {
    const { backend, proxy, ana, token, queue } = await behindProxy();
    proxy.state = 'down';
    assert.match((await ana.json(checkpoint)).reason, /kept on this machine/);
    const files = readdirSync(join(ana.home, 'outbox'), { recursive: true }).filter((name) => name.endsWith('.json'));
    assert.deepEqual(
      files.map((name) => readFileSync(join(ana.home, 'outbox', name)).includes(token)),
      [false],
    );
    writeFiles(ana.cwd, { 'retry.ts': code(9) });

    const other = await teamBackend();
    await ana.json(['status'], { env: { ...ana.env, HOLDOVER_URL: other.url, HOLDOVER_TOKEN: other.token } });
    assert.deepEqual((await other.reviewer.call('listQueue', {})).items, []);

    proxy.state = 'up';
    await ana.json(['projects'], { env: { ...ana.env, HOLDOVER_TOKEN: backend.token } });
    assert.deepEqual(await queue(), []);
    await Promise.all([ana.json(['status']), ana.json(['status']), ana.json(['status'])]);
    const [only, ...more] = await queue();
    assert.deepEqual([only.payload.title, more, (await ana.json(['outbox'])).items], ['Three tries', [], []]);
    await ana.json(['review', 'approve', only.id]);
    assert.equal((await ana.json(['review', 'stale'])).items[0].changes[0].old_code, code(3).trim());
  });

  it('ties a kept checkpoint to the branch that it was written on, and not the one that it is sent from', async () => {
    const { proxy, ana, queue } = await behindProxy();
    git(ana.cwd, 'checkout', '-qb', 'feature');
    proxy.state = 'down';
    await ana.json([...checkpoint, '--branch']);
    git(ana.cwd, 'checkout', '-q', 'main');
    proxy.state = 'up';
    await ana.json(['status']);
    assert.equal((await queue())[0].payload.branch, 'feature');
  });

  it('keeps one that a server takes and never answers, and any key sends it a day later', async () => {
    const { backend, proxy, ana, token, queue } = await behindProxy();
    const url = ana.env.HOLDOVER_URL;
    const outbox = new Outbox(ana.home, url);
    const link = { worktrees: new KnownWorktrees() };
    const client = new Client(async () => ({ url, token }), link);
    link.outboxSender = new OutboxSender(outbox, client, { token, report() {}, patienceMs: 50 });
    proxy.state = 'silent';
    const request = { payload: { title: 'Tries', content: 'The gateway bans after four.' } };
    assert.match((await proposeOrKeep(client, { project: 'Payments', request })).kept.reason, /does not answer/);

    proxy.state = 'up';
    outbox.put({ ...outbox.list('all')[0], created_at: new Date(Date.now() - 2 * 86_400_000).toISOString() });
    await ana.json(['projects'], { env: { ...ana.env, HOLDOVER_TOKEN: backend.token } });
    assert.deepEqual([(await queue()).length, outbox.list('all')], [1, []]);
  });

  it('does not take a proxy that refuses a size for a server that is away', async () => {
    const { proxy, ana } = await behindProxy();
    proxy.state = 'strict';
    const { status, stderr } = await ana.holdover(checkpoint);
    assert.deepEqual([status, /proxy .* refused a request this large/.test(stderr)], [1, true]);
  });

  it('makes no second checkpoint of one whose reply was lost', async () => {
    const { proxy, ana, queue } = await behindProxy();
    proxy.state = 'lossy';
    assert.match((await ana.json(checkpoint)).id, /^o_/);
    proxy.state = 'up';
    assert.deepEqual((await ana.json(['outbox', 'send'])).items, []);
    assert.equal((await queue()).length, 1);
  });

  it('keeps and reports one that the server refuses, until it is sent again or discarded', async () => {
    const { backend, proxy, ana, queue } = await behindProxy();
    proxy.state = 'down';
    await ana.json([...checkpoint, '--project', 'Later']);
    const { id } = await ana.json([...checkpoint, '--supersedes', 'n_none']);
    proxy.state = 'up';
    const { status, stdout, stderr } = await ana.holdover(['status']);
    assert.equal(status, 0);
    assert.match(stderr, /refused the kept checkpoint "Three tries": There is no project "Later"/);
    assert.match(stdout, /Outbox +2 checkpoints/);

    await backend.reviewer.call('createProject', { title: 'Later' });
    assert.equal((await ana.holdover(['outbox', 'send'])).status, 1);
    assert.equal((await queue()).length, 1);
    assert.match((await ana.holdover(['outbox'])).stdout, /bans after four\.\n +Refused: There is no note n_none/);
    await ana.json(['outbox', 'discard', id]);
    assert.deepEqual((await ana.json(['outbox'])).items, []);
  });

  it('serves an agent that starts while the server is away, whose notes are then anchored', async () => {
    const { proxy, ana, queue } = await behindProxy();
    await stdioAgent(ana);
    proxy.state = 'down';
    const { call } = await stdioAgent(ana);
    const kept = await call('checkpoint', {
      title: 'Tries',
      content: 'The gateway bans after four.',
      files: [join(ana.cwd, 'retry.ts')],
    });
    assert.match(kept.content[0].text, /kept on this machine/);

    proxy.state = 'up';
    await call('checkpoint', {
      title: 'Timeouts',
      content: 'The bank hangs up after a minute.',
      files: ['retry.ts:2'],
    });
    const proposed = await queue();
    assert.deepEqual(
      proposed.map(({ agent_id, warnings }) => [agent_id, warnings]),
      [
        ['test-agent', []],
        ['test-agent', []],
      ],
    );
    await ana.json(['review', 'approve', ...proposed.map(({ id }) => id)]);
    writeFiles(ana.cwd, { 'retry.ts': code(9) });
    const { items } = (await call('search', { query: 'gateway bank' })).structuredContent;
    assert.deepEqual(
      items.map(({ state }) => state),
      ['stale', 'stale'],
    );
  });
});
