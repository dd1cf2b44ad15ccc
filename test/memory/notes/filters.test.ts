import assert from 'node:assert/strict';
import { join } from 'node:path';
import { allPages } from '../../../src/client/client';
import { testBackend, titles } from '../../support/backend';
import { user } from '../../support/command';
import { httpAgent } from '../../support/mcp';
import { git, repository } from '../../support/scratch';
import { inWorktree } from '../../support/worktree';

const files = {
  'src/billing/retry.ts': 'export function retry(call) {\n  return attempt(call, 3);\n}\n',
  'src/billing/index.ts': 'export * from "./retry";\n',
  'src/billing-old/retry.tsx': 'export {};\n',
  'docs/billing.md': '# Billing\n\nInvoices go out monthly.\n',
  Makefile: 'all:\n',
};

async function withNotes() {
  const folder = repository(files);
  const here = await inWorktree(await testBackend(), folder);
  const { reviewer, project_id } = here;
  await here.importAll();
  await here.save('Anchored', 'The gateway bans a fourth call.', { files: ['src/billing/retry.ts:1-3'] });
  for (const [title, content] of Object.entries({
    Named: 'The gateway is slow, see `src/billing/retry.ts:2`.',
    Bare: 'Keep retry.ts small.',
    Folder: 'Nothing in src/billing/ may log cards.',
    Lookalike:
      'Billing will retry in src/billing-old/retry.tsx, index.ts and https://example.com/src/billing/retry.ts.',
    Build: 'The Makefile needs tabs.',
  }))
    await reviewer.call('writeNote', { project_id, title, content });
  const listed = async (filters) =>
    titles(await allPages((paging) => reviewer.call('listNotes', { project_id, ...filters, ...paging, limit: 2 })));
  return { ...here, folder, listed };
}

describe('Filters on notes', () => {
  it('match a file or folder by anchor, origin and the paths that a text names', async () => {
    const { listed } = await withNotes();
    assert.deepEqual(await listed({ file: 'src/billing/retry.ts' }), ['Bare', 'Named', 'Anchored']);
    assert.deepEqual(await listed({ file: 'retry.ts' }), ['Bare', 'Named', 'Anchored']);
    assert.deepEqual(await listed({ file: '.\\src\\billing\\' }), ['Folder', 'Named', 'Anchored']);
    assert.deepEqual(await listed({ file: 'src/billing/index.ts' }), []);
    assert.deepEqual(await listed({ file: 'docs' }), ['Billing']);
    assert.deepEqual(await listed({ file: 'Makefile' }), ['Build']);
    assert.deepEqual(await listed({ file: '%' }), []);
  });

  it('find an anchored note under the path that its file was moved to', async () => {
    const { listed, folder } = await withNotes();
    git(folder, 'mv', 'src/billing/retry.ts', 'src/attempts.ts');
    git(folder, 'commit', '-qm', 'Move');
    assert.deepEqual(await listed({ file: 'src/attempts.ts' }), ['Anchored']);
  });

  it('go by category and date, in lists, searches and the search tool', async () => {
    const memory = await testBackend();
    const { agent, project_id } = memory;
    await memory.write('Old', 'We chose Kafka.', { category: 'decision', date: '2026-01-01' });
    await memory.write('New', 'We chose Postgres.', { category: 'Decision', date: '2026-03-01' });
    await memory.write('Trap', 'We chose badly.', { category: 'warning', date: '2026-03-02' });
    const listed = async (filters) => titles((await agent.call('listNotes', { project_id, ...filters })).items);

    assert.deepEqual(await listed({ category: 'decisions' }), ['New', 'Old']);
    assert.deepEqual(await listed({ since: '2026-03-01' }), ['Trap', 'New']);
    assert.deepEqual(await listed({ before: '2026-03-01' }), ['Old']);
    await assert.rejects(listed({ since: 'soon' }), /since must be an ISO 8601 date/);
    assert.deepEqual(titles(await memory.search('chose', { category: 'decision', since: '2026-02-01' })), ['New']);

    const { call } = await httpAgent(`${memory.url}/mcp?project=Payments`, memory.agent_token);
    const { structuredContent } = await call('search', { query: '', category: 'decision' });
    assert.deepEqual(titles(structuredContent.items), ['New', 'Old']);
  });

  it("take a path from the terminal's folder", async () => {
    const root = repository(files);
    const { json, holdover } = user({ cwd: join(root, 'src') });
    await json(['checkpoint', '--title', 'Anchored', '--file', 'billing/retry.ts', '--approve', 'The gateway bans.']);
    await json(['checkpoint', '--title', 'Other', '--approve', 'The gateway is blue.']);
    assert.deepEqual(titles((await json(['notes', '--file', 'billing'])).items), ['Anchored']);
    assert.deepEqual(titles((await json(['search', 'gateway', '--file', 'billing/retry.ts'])).items), ['Anchored']);
    assert.equal((await holdover(['notes', '--category', 'decision'])).stdout, 'No notes match.\n');
  });
});
