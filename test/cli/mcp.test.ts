import assert from 'node:assert/strict';
import { join } from 'node:path';
import { titles } from '../support/backend';
import { user } from '../support/command';
import { stdioAgent } from '../support/mcp';
import { isAlive, repository, scratchFolder, until } from '../support/scratch';

describe('MCP over stdio', () => {
  it("lives Engram's story: one lesson approved, one rejected, and only the first recalled the next day", async () => {
    const person = user({ cwd: repository() });
    const monday = await stdioAgent(person);
    assert.equal((await monday.call('bootstrap', { task: 'Handle webhooks' })).structuredContent.found, false);
    const propose = async (title, content) => (await monday.call('checkpoint', { title, content })).structuredContent;
    const insight = await propose(
      'Clock skew',
      'Webhook signatures allow 300 s of clock skew. The staging clock drifts by 10 s.',
    );
    const obvious = await propose('Routing', 'The webhook handler routes each event type to its own function.');
    assert.deepEqual([insight.status, insight.agent_id], ['pending', 'test-agent']);
    await monday.client.close();

    await person.json(['review', 'approve', insight.id]);
    await person.json(['review', 'reject', obvious.id, '--reason', 'The code shows this.']);
    await person.json(['stop']);

    const tuesday = await stdioAgent(person);
    const briefing = await tuesday.call('bootstrap', { task: 'Debug a webhook that fails now and then on staging' });
    assert.deepEqual(titles(briefing.structuredContent.citations), ['Clock skew']);
    assert.match(briefing.content[0].text, /drifts by 10 s/);
    const routing = await tuesday.call('ask', { question: 'How does the webhook handler route event types?' });
    assert.equal(routing.structuredContent.found, false);
    assert.doesNotMatch(JSON.stringify(routing), /own function/);
  });

  it("takes the project from the client's root, unless a folder is given", async () => {
    const person = user();
    const [root, pinned] = [scratchFolder({ 'a.ts': '' }, 'from-root'), scratchFolder({}, 'pinned')];
    const saved = await (await stdioAgent(person, { root })).call('checkpoint', {
      title: 'T',
      content: 'C',
      files: [`${join(root, 'a.ts')}:1`],
    });
    await (await stdioAgent(person, { root, args: ['--folder', pinned] })).call('checkpoint', {
      title: 'T',
      content: 'C',
    });
    assert.deepEqual(saved.structuredContent.payload.files, ['a.ts:1']);
    assert.deepEqual(titles((await person.json(['projects'])).items), ['from-root', 'pinned']);
  });

  it('gives text alone when asked to, and reads a file that is not sent in a list', async () => {
    const person = user({ cwd: repository({ 'a.ts': 'const a = 1;\n' }) });
    for (const args of [
      ['--results', 'text'],
      ['--profile', 'minimal', '--results=text'],
    ]) {
      const { tools, call } = await stdioAgent(person, { args });
      const saved = await call('checkpoint', { title: args[0], content: 'C', files: join(person.cwd, 'a.ts') });
      assert.deepEqual([Object.keys(saved), tools.filter((tool) => tool.outputSchema)], [['content'], []]);
    }
    const { items } = await person.json(['review']);
    assert.deepEqual(
      items.map(({ payload }) => payload.files),
      [['a.ts'], ['a.ts']],
    );
  });

  it('goes on after the backend is killed', async () => {
    const person = user();
    await person.json(['checkpoint', '--title', 'Broker', '--approve', 'We run Kafka.']);
    const agent = await stdioAgent(person);
    const { pid } = person.server();
    process.kill(pid, 'SIGKILL');
    await until(() => !isAlive(pid));
    assert.deepEqual(titles((await agent.call('search', { query: 'kafka' })).structuredContent.items), ['Broker']);
  });
});
