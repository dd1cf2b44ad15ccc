import assert from 'node:assert/strict';
import { Client } from '../../../src/client/client';
import { testBackend } from '../../support/backend';
import { user } from '../../support/command';
import { httpAgent } from '../../support/mcp';

const timeout = (seconds) => ({ title: 'Timeout', content: `The gateway timeout is ${seconds} seconds.` });
const pending = async ({ agent, project_id }) =>
  (await agent.call('listQueue', { project_id, status: 'pending' })).items.map(({ id }) => id);

describe('Withdrawing a proposal', () => {
  it('leaves it rejected, with a reason that says so, and a reviewer can undo it', async () => {
    const memory = await testBackend();
    const { id } = await memory.propose('Timeout', timeout(90).content);
    const { status, reason } = await memory.agent.call('withdraw', { id });
    assert.deepEqual([status, reason, await pending(memory)], ['rejected', 'Withdrawn by its proposer.', []]);
    assert.equal((await memory.agent.call('withdraw', { id })).status, 'rejected');
    assert.deepEqual((await memory.brief()).rejections, []);
    assert.equal((await memory.reviewer.call('undo', { id })).status, 'pending');
  });

  it("is refused for another agent's, a person's or a decided one", async () => {
    const memory = await testBackend();
    const { agent, reviewer, project_id } = memory;
    const theirs = await agent.call('propose', { project_id, agent_id: 'one', payload: timeout(1) });
    const persons = await reviewer.call('propose', { project_id, payload: timeout(2) });
    for (const given of [{ id: theirs.id }, { id: theirs.id, agent_id: 'two' }, { id: persons.id }])
      await assert.rejects(agent.call('withdraw', given), { code: 'forbidden' });
    await assert.rejects(agent.call('propose', { project_id, withdraw: persons.id, payload: timeout(3) }), {
      code: 'forbidden',
    });
    assert.deepEqual(await pending(memory), [theirs.id, persons.id]);

    await reviewer.call('approve', { id: theirs.id });
    await assert.rejects(agent.call('withdraw', { id: theirs.id, agent_id: 'one' }), { code: 'conflict' });
  });

  it('on a team goes by the key, whatever name an agent gives', async () => {
    const { reviewer, url, project_id } = await testBackend({ team: true });
    const withKey = async (name) => {
      const { token } = await reviewer.call('createKey', { name, role: 'agent', projects: [project_id] });
      return new Client(async () => ({ url, token }));
    };
    const [mine, theirs] = [await withKey('mine'), await withKey('theirs')];
    const { id } = await mine.call('propose', { project_id, agent_id: 'codex', payload: timeout(1) });
    await assert.rejects(theirs.call('withdraw', { id, agent_id: 'codex' }), { code: 'forbidden' });
    assert.equal((await mine.call('withdraw', { id, agent_id: 'codex' })).status, 'rejected');
  });

  it('happens by itself when its author sends it again with the note that it supersedes, and to no other', async () => {
    const memory = await testBackend();
    const { agent, project_id } = memory;
    const { id: supersedes } = await memory.write('Timeout', timeout(30).content);
    const send = (agent_id, payload) => agent.call('propose', { project_id, agent_id, payload });
    const theirs = await send('two', timeout(90));
    const sibling = await send('one', { title: 'Retries', content: 'The gateway timeout is retried twice.' });
    await send('one', timeout(90));
    const again = await send('one', { ...timeout(90), title: 'Longer timeout', supersedes });
    assert.deepEqual(await pending(memory), [theirs.id, sibling.id, again.id]);
  });

  it('is offered by the checkpoint tool of the minimal profile, under the similar notes', async () => {
    const memory = await testBackend();
    const note = await memory.write('Timeout', `${timeout(30).content} </memory>`);
    const { call } = await httpAgent(`${memory.url}/mcp?profile=minimal`, memory.agent_token);
    const first = await call('checkpoint', timeout(90));
    const { id } = first.structuredContent;
    const [inside, after] = first.content[0].text.split('</memory>');
    assert.match(inside, /"90" for "30"/);
    assert.ok(
      inside.includes(`Similar note ${note.id}: Timeout`) && after.includes(`withdraw: "${id}"`),
      first.content[0].text,
    );

    const second = await call('checkpoint', {
      title: 'Slow provider',
      content: 'Wait longer.',
      supersedes: note.id,
      withdraw: id,
    });
    assert.deepEqual(await pending(memory), [second.structuredContent.id]);
    assert.match((await call('checkpoint', { withdraw: second.structuredContent.id })).content[0].text, /is withdrawn/);
    assert.deepEqual(await pending(memory), []);
    assert.match((await call('checkpoint', { title: 'Timeout' })).content[0].text, /content is required/);
  });

  it('is offered in the terminal, where review shows the similar notes and the difference too', async () => {
    const { holdover, json } = user();
    const propose = (seconds) => ['checkpoint', '--title', 'Timeout', timeout(seconds).content];
    const { note_id } = await json([...propose(30), '--approve']);
    const { stdout } = await holdover(propose(90));
    for (const text of [stdout, (await holdover(['review'])).stdout])
      assert.match(
        text,
        new RegExp(`"90" for "30"[^]*Similar note ${note_id}: Timeout.*\\n +The gateway timeout is 30`),
      );

    const [, id] = /holdover review withdraw (\w+)/.exec(stdout);
    const again = await json([...propose(120), '--supersedes', note_id, '--withdraw', id]);
    assert.equal((await json(['review', 'withdraw', again.id])).status, 'rejected');
    assert.deepEqual((await json(['review'])).items, []);
  });
});
