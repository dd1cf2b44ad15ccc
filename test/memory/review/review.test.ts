import assert from 'node:assert/strict';
import fc from 'fast-check';
import { allPages } from '../../../src/client/client';
import { testBackend, titles } from '../../support/backend';
import { seeded } from '../../support/property';

const lesson = ['Clock drift', 'The staging clock drifts by ten seconds.'];

describe('The checkpoint queue', () => {
  it('hides a pending checkpoint from search, answers, briefings and the list of notes', async () => {
    const memory = await testBackend();
    const { id } = await memory.propose(...lesson);
    const sightings = async () => [
      (await memory.search('staging clock')).length > 0,
      JSON.stringify(await memory.ask('Does the staging clock drift?')).includes('ten seconds'),
      JSON.stringify(await memory.brief()).includes('ten seconds'),
      JSON.stringify(await memory.brief({ question: 'Fix the staging clock' })).includes('ten seconds'),
      (await memory.agent.call('listNotes', { project_id: memory.project_id })).items.length > 0,
    ];
    assert.deepEqual(await sightings(), [false, false, false, false, false]);
    await memory.reviewer.call('approve', { id });
    assert.deepEqual(await sightings(), [true, true, true, true, true]);
  });

  it("saves the reviewer's edits and the files, not the first draft", async () => {
    const memory = await testBackend();
    const { id } = await memory.propose(...lesson, { files: ['src/time.ts:3-9', 'README.md'] });
    await memory.reviewer.call('editCheckpoint', { id, content: 'The staging clock drifts by twelve seconds.' });
    const { note_id } = await memory.reviewer.call('approve', { id, category: 'warning' });
    const note = await memory.agent.call('readNote', { id: note_id });
    assert.deepEqual(
      [note.title, note.content, note.category],
      ['Clock drift', 'The staging clock drifts by twelve seconds.', 'warning'],
    );
    assert.deepEqual(note.anchors, [
      { path: 'src/time.ts', lines: [3, 9] },
      { path: 'README.md', lines: null },
    ]);
  });

  it('keeps the reason for a rejection', async () => {
    const memory = await testBackend();
    const { id } = await memory.propose(...lesson);
    await memory.reviewer.call('reject', { id, reason: 'Fixed last week.' });
    const { items } = await memory.agent.call('listQueue', { status: 'rejected' });
    assert.deepEqual(
      items.map(({ reason, note_id }) => [reason, note_id]),
      [['Fixed last week.', null]],
    );
  });

  it('lists decided checkpoints by their decision, latest first', async () => {
    let second = 0;
    const memory = await testBackend({ now: () => new Date(++second * 1_000).toISOString() });
    const [a, b, c] = [await memory.propose('A', 'A'), await memory.propose('B', 'B'), await memory.propose('C', 'C')];
    for (const { id } of [b, c, a]) await memory.reviewer.call('reject', { id });
    const listed = await allPages(({ cursor }) =>
      memory.agent.call('listQueue', { status: 'rejected', limit: 1, cursor }),
    );
    assert.deepEqual(
      listed.map(({ id }) => id),
      [a.id, c.id, b.id],
    );
  });

  it('gives one outcome and at most one note when two reviewers act at once', async () => {
    const memory = await testBackend();
    let approved = 0;
    for (const moves of [
      ['approve', 'approve'],
      ['approve', 'reject'],
      ['reject', 'approve'],
    ]) {
      const { id } = await memory.propose(...lesson);
      const results = await Promise.allSettled(moves.map((move) => memory.reviewer.call(move, { id })));
      const won = results.filter(({ status }) => status === 'fulfilled');
      assert.deepEqual(
        results.flatMap(({ reason }) => reason?.code ?? []),
        ['conflict'],
      );
      assert.equal((await memory.agent.call('readCheckpoint', { id })).status, won[0].value.status);
      if (won[0].value.status === 'approved') approved++;
    }
    assert.equal((await memory.search('staging clock')).length, approved);
  });

  it('undoes an approval together with what it superseded', async () => {
    const memory = await testBackend();
    const old = await memory.write('Timeout', 'The timeout is 30 s.');
    const { id } = await memory.propose('New timeout', 'The timeout is 90 s.', { supersedes: old.id });
    await memory.reviewer.call('approve', { id });
    assert.equal((await memory.agent.call('readNote', { id: old.id })).state, 'superseded');

    const undone = await memory.reviewer.call('undo', { id });
    assert.deepEqual([undone.status, undone.note_id], ['pending', null]);
    assert.deepEqual(
      (await memory.search('timeout')).map(({ title, state }) => [title, state]),
      [['Timeout', 'current']],
    );
  });

  it('refuses an undo that would lose a later edit', async () => {
    const memory = await testBackend();
    const { id } = await memory.propose(...lesson);
    const { note_id } = await memory.reviewer.call('approve', { id });
    await memory.reviewer.call('editNote', { id: note_id, content: 'Now by a minute.' });
    await assert.rejects(memory.reviewer.call('undo', { id }), { code: 'conflict' });
    assert.deepEqual(titles(await memory.search('minute')), ['Clock drift']);
  });

  it('queues a repeated request once when it has an Idempotency-Key', async () => {
    const { agent, project_id } = await testBackend();
    const send = (key) =>
      agent.call(
        'propose',
        { project_id, payload: { title: 'T', content: 'C' } },
        { headers: { 'idempotency-key': key } },
      );
    const ids = (await Promise.all([send('a'), send('a'), send('b')])).map(({ id }) => id);
    assert.deepEqual([ids[0] === ids[1], ids[0] === ids[2]], [true, false]);
    assert.equal((await agent.call('listQueue', {})).items.length, 2);
  });

  it('refuses a checkpoint that names a missing note or a backward range', async () => {
    const memory = await testBackend();
    await assert.rejects(memory.propose(...lesson, { supersedes: 'n_missing' }), { code: 'not_found' });
    await assert.rejects(memory.propose(...lesson, { files: ['a.ts:9-3'] }), /a\.ts:9-3/);
  });

  it('has a note exactly while the checkpoint is approved, after any series of moves', async () => {
    const memory = await testBackend();
    const next = {
      pending: { approve: 'approved', reject: 'rejected', editCheckpoint: 'pending' },
      approved: { undo: 'pending' },
      rejected: { undo: 'pending' },
    };
    let run = 0;
    const moves = fc.array(fc.constantFrom('approve', 'reject', 'undo', 'editCheckpoint'), { maxLength: 8 });
    await fc.assert(
      fc.asyncProperty(moves, async (series) => {
        const word = `marker${run++}`;
        const { id } = await memory.propose('Lesson', word);
        let status = 'pending';
        for (const move of series) {
          const outcome = await memory.reviewer.call(move, { id }).then(
            (checkpoint) => checkpoint.status,
            (error) => error.code,
          );
          assert.equal(outcome, next[status][move] ?? 'conflict');
          status = next[status][move] ?? status;
          assert.equal((await memory.search(word)).length, Number(status === 'approved'));
        }
      }),
      seeded(25),
    );
  });
});
