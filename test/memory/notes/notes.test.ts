import assert from 'node:assert/strict';
import { allPages } from '../../../src/client/client';
import { testBackend, titles } from '../../support/backend';

describe('Notes', () => {
  it('keep odd titles exactly', async () => {
    const memory = await testBackend();
    for (const title of ['Fix: "retry" #2', '- yes', 'null', '../x', '🚀', "'; DROP TABLE notes; --"]) {
      const { id } = await memory.write(title, 'Text.');
      assert.equal((await memory.agent.call('readNote', { id })).title, title);
    }
  });

  it('keep every revision, and are found by the latest alone', async () => {
    const memory = await testBackend();
    const { id } = await memory.write('Broker', 'We run Kafka.');
    for (const content of ['We run Pulsar.', 'We run Pulsar.', 'We run Redpanda.'])
      await memory.reviewer.call('editNote', { id, content });
    const revisions = await allPages(({ cursor }) => memory.agent.call('listRevisions', { id, cursor, limit: 1 }));
    assert.deepEqual(
      revisions.map(({ revision, content }) => `${revision} ${content}`),
      ['3 We run Redpanda.', '2 We run Pulsar.', '1 We run Kafka.'],
    );
    assert.deepEqual([titles(await memory.search('kafka')), titles(await memory.search('redpanda'))], [[], ['Broker']]);
  });

  it('refuse an edit that was made to an older revision', async () => {
    const memory = await testBackend();
    const { id } = await memory.write('Broker', 'One.');
    await memory.reviewer.call('editNote', { id, content: 'Two.', revision: 1 });
    await assert.rejects(memory.reviewer.call('editNote', { id, content: 'Three.', revision: 1 }), {
      code: 'conflict',
    });
  });

  it('are gone from search and from the queue once forgotten', async () => {
    const memory = await testBackend();
    const { note_id } = await memory.reviewer.call('approve', await memory.propose('Broker', 'We run Kafka.'));
    await memory.reviewer.call('forgetNote', { id: note_id });
    assert.deepEqual([await memory.search('kafka'), (await memory.agent.call('listQueue', {})).items], [[], []]);
    await assert.rejects(memory.agent.call('readNote', { id: note_id }), { code: 'not_found' });
  });

  it('stay in their own project', async () => {
    const memory = await testBackend();
    await memory.write('Broker', 'We run Kafka.');
    const other = await memory.reviewer.call('createProject', { title: 'Orders' });
    assert.deepEqual(await memory.search('kafka', { project_id: other.id }), []);
  });

  it('are counted on their project, which turns amber and then red when nothing is written', async () => {
    let now = '2026-01-01T00:00:00.000Z';
    const memory = await testBackend({ now: () => now });
    await memory.importFiles({ 'a.md': 'A.', 'b.md': 'B.' });
    await memory.reviewer.call('approve', await memory.propose('C', 'C.'));
    await memory.propose('D', 'D.');
    await memory.brief();
    const read = () => memory.agent.call('readProject', { id: memory.project_id });
    const { source_count, checkpoint_count, pending_count, session_count, notebook_id, freshness } = await read();
    assert.deepEqual(
      [source_count, checkpoint_count, pending_count, session_count, notebook_id, freshness],
      [2, 1, 1, 1, memory.project_id, 'green'],
    );
    now = '2026-01-20T00:00:00.000Z';
    assert.equal((await read()).freshness, 'amber');
    now = '2026-03-01T00:00:00.000Z';
    assert.equal((await read()).freshness, 'red');
  });
});

describe('Importing', () => {
  const counts = ({ added, updated, unchanged, pending }) => [added, updated, unchanged, pending];

  it('updates what changed, under the same id, and sees no change in other line ends', async () => {
    const memory = await testBackend();
    await memory.importFiles({ 'a.md': '# A\nKafka.\n', 'b.md': '# B\nRedis.\n' });
    const [before] = await memory.search('kafka');
    const again = await memory.importFiles({
      'a.md': '# A\n\n\nPulsar.\n',
      'b.md': '# B\r\nRedis.\r\n',
      'c.md': 'New.',
    });
    assert.deepEqual(counts(again), [1, 1, 1, 0]);
    const [after] = await memory.search('pulsar');
    assert.deepEqual([after.note_id, after.lines, await memory.search('kafka')], [before.note_id, [4, 4], []]);
  });

  it("holds an agent's files for review, and an undo brings the earlier text back", async () => {
    const memory = await testBackend();
    await memory.importFiles({ 'a.md': 'Kafka.' });
    assert.deepEqual(counts(await memory.importFiles({ 'a.md': 'Pulsar.' }, memory.agent)), [0, 0, 0, 1]);
    await memory.importFiles({ 'a.md': 'Pulsar.' }, memory.agent);
    const { items } = await memory.agent.call('listQueue', { status: 'pending' });
    assert.deepEqual([items.length, await memory.search('pulsar')], [1, []]);

    await memory.reviewer.call('approve', items[0]);
    assert.deepEqual(
      (await memory.search('pulsar kafka')).map(({ origin, excerpt }) => [origin, excerpt]),
      [['a.md', 'Pulsar.']],
    );
    await memory.reviewer.call('undo', items[0]);
    assert.deepEqual(
      (await memory.search('pulsar kafka')).map(({ excerpt }) => excerpt),
      ['Kafka.'],
    );
  });
});

describe('A session', () => {
  it('holds what was asked and proposed after its briefing, until it ends', async () => {
    const memory = await testBackend();
    const { session_id, conversation_id } = await memory.brief({ question: 'Add retries' });
    await memory.ask('What is the retry limit?', { conversation_id });
    await memory.propose('Retry limit', 'Five.');
    await memory.agent.call('endSession', { id: session_id });
    await memory.propose('Later', 'Not in the session.');

    const timeline = await memory.agent.call('timeline', { id: session_id });
    assert.equal(timeline.bootstrap_query, 'Add retries');
    assert.deepEqual(
      timeline.checkpoints.map(({ payload }) => payload.title),
      ['Retry limit'],
    );
    assert.deepEqual(
      timeline.activity.map(({ type }) => type),
      ['session.started', 'question.asked', 'checkpoint.proposed', 'session.ended'],
    );
  });
});
