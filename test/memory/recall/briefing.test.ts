import assert from 'node:assert/strict';
import { testBackend, titles } from '../../support/backend';

const conduct = '## Enforcement\n\n### 2. Warning\n\nA violation leads to a warning with consequences for behaviour.\n';

describe('A briefing', () => {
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
