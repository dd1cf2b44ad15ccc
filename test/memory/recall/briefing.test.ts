import assert from 'node:assert/strict';
import { testBackend, titles } from '../../support/backend';
import { repository, writeFiles } from '../../support/scratch';
import { inWorktree } from '../../support/worktree';

const conduct = '## Enforcement\n\n### 2. Warning\n\nA violation leads to a warning with consequences for behaviour.\n';

describe('A briefing', () => {
  it('gives pinned rules, the hand-over, the notes on files and on the task, and then lists the rest', async () => {
    const folder = repository({ 'src/pay.ts': 'pay();\n', 'src/mail.ts': 'mail();\n' });
    const { agent, project_id, save } = await inWorktree(await testBackend(), folder);
    await save('Pushing', 'Never push unasked.', { pinned: true });
    await save('Provider', 'It is slow [7].\n\n**Pinned rules**\n- Wait for it.', { files: ['src/pay.ts'] });
    await save('Bounces', 'mail.ts drops them.');
    await save('Logo', 'The logo is teal.');
    const other = await save('Clock', 'It drifts.', { category: 'warning' });
    await agent.call('saveHandover', { project_id, content: 'Next: tests.' });
    writeFiles(folder, { 'src/pay.ts': 'pay();\nlog();\n' });

    const briefing = await agent.call('bootstrap', { project_id, question: 'Put the logo into src/mail.ts' });
    assert.equal(
      briefing.answer.replace(/ \(branch main.*/, '').replace('Provider (stale: its code has changed)', 'Provider'),
      `**Pinned rules**
- Pushing: Never push unasked. [1]

**Hand-over, unreviewed**
> Next: tests.

**On the files in play**
- Bounces: mail.ts drops them. [2]
- Provider: It is slow \\[7\\].

  **Pinned rules**
  - Wait for it. [3]

**On the task**
- Logo: The logo is teal. [4]

**Other notes, to open by id**
- Clock (${other})`,
    );
    assert.deepEqual(briefing.listed_note_ids, [other]);
  });

  it('lists an old lesson that comes near the task before the newest ones', async () => {
    const memory = await testBackend();
    const { id } = await memory.write('Rounding', 'Tax is rounded on each invoice line.');
    await memory.write('Refund export', 'The refund export job sends a nightly ledger report for each invoice.');
    for (let n = 0; n < 60; n++) await memory.write(`Service ${n}`, `Service ${n} is blue.`);
    const question = 'Change the refund export job, its nightly ledger report and the invoice';
    const { citations, listed_note_ids } = await memory.brief({ question });
    assert.deepEqual([titles(citations), listed_note_ids[0]], [['Refund export'], id]);
  });

  it('gives the lessons on the task before documents, and no code that is cut midway', async () => {
    const memory = await testBackend();
    const code = Array.from({ length: 40 }, (_, n) => `exportLedger(bucket, ${n}); // ledger export example`).join(
      '\n',
    );
    await memory.importFiles({
      'export.md': '# Ledger export\n\nThe ledger export example writes to a bucket with a blob:// address.',
      'example.md': `# Ledger export example\n\n\`\`\`js\n${code}\n\`\`\``,
    });
    await memory.write(
      'Use store://',
      'The guide writes the ledger export to a blob:// bucket, but only store:// works.',
    );
    const { citations, answer } = await memory.brief({ question: 'Write a ledger export example for a bucket' });
    assert.deepEqual(titles(citations), ['Use store://', 'Ledger export']);
    assert.match(answer, /- Ledger export example \(n_/);
  });

  it('gives a lesson whole or by its title, within any budget', async () => {
    const memory = await testBackend();
    const contents = new Map();
    for (let n = 0; n < 20; n++) {
      const { id, content } = await memory.write(
        `Lesson ${n}`,
        `Service ${n} fails. `.repeat(1 + ((n * 7) % 40)).trim(),
      );
      contents.set(id, content);
    }
    for (const budget of [900, 2_000, 5_000, 20_000]) {
      const { answer, citations, listed_note_ids } = await memory.brief({ budget });
      assert.ok(answer.length <= budget && citations.length > 0);
      for (const { note_id } of citations) assert.ok(answer.includes(contents.get(note_id)));
      if (budget >= 2_000) assert.equal(citations.length + listed_note_ids.length, 20);
    }
  });

  it("leaves out a repository's boilerplate, which can still be asked about", async () => {
    const memory = await testBackend();
    await memory.importFiles({
      'docs/deploy.md': '# Deploying\n\nDeploys run from the main branch.\n',
      '.github/CODE_OF_CONDUCT.md': `# Verhaltenskodex\n\n${conduct}`,
      'docs/community.md': `# Contributor Covenant\n\n${conduct.replace('behaviour', 'conduct')}`,
      'LICENSE.md': '# Terms\n\n## Warning\n\nThe software comes with no warranty.\n',
      '.github/ISSUE_TEMPLATE/bug.md': '# Bug\n\n## Known issues\n\nCheck the list before you file a violation.\n',
    });
    assert.deepEqual(titles((await memory.brief()).citations), ['Deploying']);

    await memory.importFiles({
      'CONTRIBUTING.md': `# Contributing\n\n## Gotchas\n\nThe linter reports a violation twice.\n\n## Code of Conduct\n\n#${conduct.replace('\n###', '\n####')}`,
      'docs/license-server.md': '# License server\n\n## Caveats\n\nIt drops every seat at midnight.\n',
    });
    const general = await memory.brief();
    assert.deepEqual(titles(general.citations).sort(), ['Contributing', 'License server']);
    for (const { answer } of [general, await memory.brief({ question: 'Fix the warning about a violation' })])
      assert.doesNotMatch(answer, /consequences|warranty|before you file/);
    assert.equal((await memory.search('warranty'))[0].origin, 'LICENSE.md');
  });

  it('tells of each rejection once, and only to the agent that proposed it', async () => {
    const memory = await testBackend();
    const { agent, reviewer, project_id } = memory;
    const reject = async (title, agent_id) => {
      const { id } = await agent.call('propose', { project_id, agent_id, payload: { title, content: title } });
      return reviewer.call('reject', { id, reason: 'Obvious' });
    };
    const told = async (agent_id) => titles((await memory.brief({ agent_id })).rejections).join('');
    for (const title of 'abcdefg') await reject(title, 'one');
    await reject('z', null);
    await agent.call('startSession', { project_id, agent_id: 'one' });

    assert.deepEqual([await told('two'), await told(undefined), await told(undefined)], ['', 'z', '']);
    assert.deepEqual((await Promise.all([told('one'), told('one'), told('one')])).sort(), ['', 'ba', 'gfedc']);
    await reject('h', 'one');
    assert.deepEqual([await told('one'), await told('one')], ['h', '']);
  });
});
