import assert from 'node:assert/strict';
import { hybridBackend, realEmbedder, testBackend, titles } from '../../support/backend';
import { testDatabase } from '../../support/postgres';

const drift = [
  'Staging clock drift',
  'The staging clock drifts by about 10 seconds, which breaks webhook signature checks.',
];
const reworded = ['Time is wrong in pre-production', 'Validating signed callbacks fails there because NTP is skewed.'];
const timeout = (seconds) => ['Timeout', `The gateway timeout is ${seconds} seconds.`];
const others = { Lunch: 'The canteen opens at noon.', Fonts: 'Invoices are set in Garamond.' };

const ids = ({ similar }) => similar.map(({ note_id }) => note_id);
const warned = ({ warnings }) => warnings.map(({ code, note_id, checkpoint_id }) => [code, note_id ?? checkpoint_id]);

/** The same from the list and by its id. */
async function now({ agent, project_id }, { id }) {
  const { items } = await agent.call('listQueue', { project_id, status: 'pending', limit: 1_000 });
  const read = await agent.call('readCheckpoint', { id });
  assert.deepEqual(
    items.find((item) => item.id === id),
    read,
  );
  return read;
}

describe("A proposal's similar notes", () => {
  it('hold the note that it repeats in other words, whole and without a label, and no unrelated one', async () => {
    const memory = await hybridBackend({ ...others, [drift[0]]: drift[1] });
    const { similar, warnings } = await memory.propose(...reworded);
    assert.deepEqual([titles(similar), similar[0].excerpt, warnings], [[drift[0]], drift[1], []]);
    assert.deepEqual((await memory.propose('Bicycles', 'Park them behind the warehouse.')).similar, []);
  });

  it('are three at most, best first', async () => {
    const memory = await testBackend();
    for (const more of ['for refunds and for payouts too', 'for refunds abroad', '', 'for refunds'])
      await memory.write(`Timeout ${more}`, `The gateway timeout is 30 seconds ${more}`);
    const { similar } = await memory.propose(...timeout(30));
    assert.deepEqual(
      titles(similar).map((title) => title.trim()),
      ['Timeout', 'Timeout for refunds', 'Timeout for refunds abroad'],
    );
  });

  for (const [database, options] of Object.entries({
    SQLite: async () => ({}),
    PostgreSQL: async () => ({ databaseUrl: await testDatabase() }),
  }))
    it(`follow notes that are written, edited, imported and forgotten, on ${database}`, async () => {
      const memory = await testBackend(await options());
      const { reviewer } = memory;
      const old = await memory.write('Lunch', others.Lunch);
      const proposal = await memory.propose(...timeout(90));
      assert.deepEqual(proposal.similar, []);

      const note = await memory.write(...timeout(30));
      assert.deepEqual(warned(await now(memory, proposal)), [['conflict', note.id]]);
      await reviewer.call('editNote', { id: note.id, content: timeout(90)[1] });
      assert.deepEqual(warned(await now(memory, proposal)), [['duplicate', note.id]]);
      await reviewer.call('forgetNote', { id: note.id });
      assert.deepEqual([warned(await now(memory, proposal)), ids(await now(memory, proposal))], [[], []]);

      await reviewer.call('editNote', { id: old.id, content: timeout(5)[1] });
      await memory.importFiles({ 'gateway.md': `# Gateway\n\n${timeout(90)[1]}` });
      const { warnings } = await now(memory, proposal);
      assert.deepEqual(warnings.map(({ code }) => code).sort(), ['conflict', 'in_repository']);
    });

  it('move to the note that superseded theirs, and back when that is undone', async () => {
    const memory = await testBackend();
    const { reviewer } = memory;
    const note = await memory.write(...timeout(30));
    const [first, second] = [await memory.propose(...timeout(60)), await memory.propose(...timeout(90))];
    const before = [['conflict', note.id]];
    assert.deepEqual(warned(second), before);

    const { note_id } = await reviewer.call('approve', { id: first.id, supersedes: note.id });
    const after = await now(memory, second);
    assert.deepEqual([ids(after), warned(after)], [[note_id], [['conflict', note_id]]]);
    await assert.rejects(reviewer.call('approve', { id: second.id, merge_into: note.id }), { code: 'conflict' });

    await reviewer.call('undo', { id: first.id });
    assert.deepEqual(warned(await now(memory, second)), before);
    await reviewer.call('forgetNote', { id: note.id });
    assert.deepEqual(warned(await now(memory, second)), [['conflict', first.id]]);
    await reviewer.call('reject', { id: first.id });
    assert.deepEqual(warned(await now(memory, second)), []);
  });

  it('leave out a note that has expired', async () => {
    let time = '2026-01-01T00:00:00.000Z';
    const memory = await testBackend({ now: () => time });
    const { id } = await memory.propose(...timeout(30), { expires: '2026-01-10' });
    const { note_id } = await memory.reviewer.call('approve', { id });
    const proposal = await memory.propose(...timeout(90));
    assert.deepEqual(ids(proposal), [note_id]);
    time = '2026-02-01T00:00:00.000Z';
    const later = await now(memory, proposal);
    assert.deepEqual([later.similar, later.warnings], [[], []]);
  });

  it('are found by meaning once the notes and the proposal can be embedded', async () => {
    const first = await testBackend();
    await first.write(...drift);
    const proposal = await first.propose(...reworded);
    assert.deepEqual(proposal.similar, []);
    await first.stop();
    const memory = await testBackend({ home: first.home, embedder: realEmbedder() });
    await memory.indexed();
    assert.deepEqual(titles((await now(memory, proposal)).similar), [drift[0]]);
  });

  it('are found among more notes than are compared one by one, and when all that were kept have gone', async () => {
    const memory = await testBackend();
    const proposal = await memory.propose(...timeout(90));
    const trays = Array.from({ length: 150 }, (_, n) => [`trays/${n}.md`, `# Tray ${n}\n\nTray ${n} holds basil.`]);
    await memory.importFiles(Object.fromEntries(trays));
    const notes = [];
    for (let seconds = 1; seconds <= 10; seconds++) notes.push((await memory.write(...timeout(seconds))).id);
    for (let left = notes.length; left > 0; left--) {
      const shown = ids(await now(memory, proposal));
      assert.equal(shown.filter((id) => notes.includes(id)).length, Math.min(3, left));
      await memory.reviewer.call('forgetNote', { id: shown[0] });
    }
  });

  it('are kept current for a long queue without embedding it again', async () => {
    const embedder = realEmbedder();
    const embedded = [];
    const embed = embedder.embed.bind(embedder);
    embedder.embed = (texts, priority) => {
      if (priority === 'question') embedded.push(...texts);
      return embed(texts, priority);
    };
    const memory = await hybridBackend(others, { embedder });
    for (let n = 0; n < 40; n++) await memory.propose(`Tray ${n}`, `Tray ${n} holds basil.`);
    const proposal = await memory.propose(...reworded);
    embedded.length = 0;
    await memory.write(...drift);
    await memory.indexed();
    assert.deepEqual([titles((await now(memory, proposal)).similar), embedded], [[drift[0]], []]);
  });

  it('come with a file that an agent imported, until it is decided', async () => {
    const memory = await testBackend();
    const note = await memory.write(...timeout(30));
    await memory.importFiles({ 'timeout.md': `# Timeout\n\n${timeout(90)[1]}` }, memory.agent);
    const [queued] = (await memory.agent.call('listQueue', { project_id: memory.project_id })).items;
    assert.deepEqual([ids(queued), ids(await memory.reviewer.call('approve', { id: queued.id }))], [[note.id], []]);
  });

  it('keep it from automatic approval when one is very close, as a very close pending one does', async () => {
    const memory = await hybridBackend({ [drift[0]]: drift[1] });
    await memory.propose('Refund limit', 'Refunds above 500 euros need a second approval from finance.', {
      category: 'decision',
    });
    await memory.reviewer.call('editProject', {
      id: memory.project_id,
      policy: { auto_approve_categories: ['lesson'] },
    });
    const outcomes = [
      await memory.propose('NTP skew on staging', 'Webhook signatures fail on staging because its clock is off.'),
      await memory.propose('Large refunds', 'Finance has to approve any refund over 500 euros.'),
      await memory.propose(
        'Staging database',
        'The staging database is reset every Sunday, so test data does not last.',
      ),
    ];
    assert.deepEqual(
      outcomes.map(({ status, warnings }) => [status, warnings]),
      [
        ['pending', []],
        ['pending', []],
        ['approved', []],
      ],
    );
  });
});
