import assert from 'node:assert/strict';
import { testBackend, titles } from '../../support/backend';
import { repository, writeFiles } from '../../support/scratch';
import { inWorktree } from '../../support/worktree';

describe('A health scan', () => {
  it('finds checkpoints that nobody has used for long, and a project that nobody briefs on', async () => {
    let now = '2026-01-01T00:00:00.000Z';
    const memory = await testBackend({ now: () => now });
    const save = async (...note) =>
      (await memory.reviewer.call('approve', { id: (await memory.propose(...note)).id })).note_id;
    const old = await save('Broker', 'We run Kafka.');
    await save('Cache', 'Redis holds sessions.');
    const scan = async () =>
      (await memory.request('POST', `/api/health/alerts/scan?project_id=${memory.project_id}`)).body.items.map(
        ({ kind, note_id }) => [kind, note_id],
      );
    assert.deepEqual(await scan(), []);

    now = '2026-09-01T00:00:00.000Z';
    await memory.ask('What holds sessions?');
    assert.deepEqual(await scan(), [
      ['outdated_checkpoint', old],
      ['missing_bootstrap', null],
    ]);
    await memory.reviewer.call('confirmNote', { id: old });
    await memory.brief({ question: 'Paint the fence' });
    assert.deepEqual(await scan(), []);
  });

  it('keeps a dismissed alert away until its cause changes, and raises a deleted one again', async () => {
    const folder = repository({ 'a.ts': 'const limit = 1;\n' });
    const here = await inWorktree(await testBackend(), folder);
    await here.save('Limit', 'Legal set it.', { files: ['a.ts'] });
    const alertCount = async () => (await here.agent.call('readProject', { id: here.project_id })).alert_count;
    writeFiles(folder, { 'a.ts': 'const limit = 2;\n' });
    const [alert] = await here.scan();
    assert.deepEqual(
      [alert.message, await here.scan(), await alertCount()],
      ['"Limit": a.ts has changed.', [alert], 1],
    );

    await here.reviewer.call('dismissAlert', { id: alert.id });
    assert.deepEqual([await here.scan(), await alertCount()], [[], 0]);
    writeFiles(folder, { 'a.ts': 'const limit = 3;\n' });
    await here.reviewer.call('deleteAlert', { id: (await here.scan())[0].id });
    assert.deepEqual([await alertCount(), (await here.scan()).length], [0, 1]);
  });
});

describe("A project's insights", () => {
  it('show activity by day, what is cited and what memory could not answer until it can', async () => {
    const memory = await testBackend({ now: () => '2026-03-14T12:00:00.000Z' });
    await memory.write('Broker', 'We run Kafka.');
    await memory.write('Cache', 'Redis holds sessions.');
    const { session_id } = await memory.brief({ question: 'Tune Kafka' });
    for (const question of ['Do we run Kafka?', 'Who waters the plants?', 'who waters the plants'])
      await memory.ask(question);
    const insights = () => memory.agent.call('insights', { id: memory.project_id });

    const { days, most_cited, never_cited, unanswered } = await insights();
    assert.deepEqual(
      [days.length, days.at(-1)],
      [30, { day: '2026-03-14', briefings: 1, questions: 3, checkpoints: 0 }],
    );
    assert.deepEqual(
      [most_cited.map(({ title, count }) => [title, count]), titles(never_cited)],
      [[['Broker', 2]], ['Cache']],
    );
    assert.deepEqual(
      unanswered.map(({ question, count }) => [question, count]),
      [['who waters the plants', 2]],
    );
    const { questions } = await memory.agent.call('timeline', { id: session_id });
    assert.deepEqual(
      questions.map(({ cited }) => titles(cited)),
      [['Broker'], ['Broker'], [], []],
    );

    await memory.write('Plants', 'The caretaker waters the plants.');
    await memory.ask('Who waters the plants?');
    assert.deepEqual((await insights()).unanswered, []);
  });
});
