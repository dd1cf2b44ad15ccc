import assert from 'node:assert/strict';
import { hybridBackend, testBackend, titles } from '../../support/backend';

const notes = {
  Thumbnails: 'Product thumbnails are resized by Pixelmill.',
  Pixelmill: 'Pixelmill restarts every Sunday at midnight.',
  Backups: 'Database backups are kept for thirty days.',
  Releases: 'Releases are signed with the hardware key in the safe.',
  Search: 'The search index is rebuilt every hour.',
};
const twoHops = 'When does the service that resizes thumbnails get rebooted?';

describe('Research', () => {
  it('finds a second note through a name in the first, where one ask does not', async () => {
    const memory = await hybridBackend(notes);
    assert.doesNotMatch((await memory.ask(twoHops)).answer, /Sunday/);
    const { found, answer, steps, citations } = await memory.research(twoHops);
    assert.deepEqual(
      [found, answer],
      [true, 'Product thumbnails are resized by Pixelmill. [1]\n\nPixelmill restarts every Sunday at midnight. [2]'],
    );
    assert.deepEqual(steps.slice(1), [
      {
        question: 'What about Pixelmill?',
        reason: 'undefined_reference',
        found: true,
        note_ids: [citations[1].note_id],
      },
    ]);
  });

  it('asks each part of a question, and says which is still unknown', async () => {
    const memory = await hybridBackend(notes);
    const { found, citations, gaps } = await memory.research(
      'How long are backups kept, and how are releases signed, and who waters the plants?',
    );
    assert.deepEqual([found, titles(citations)], [true, ['Backups', 'Releases']]);
    assert.deepEqual(
      gaps.map(({ kind, subject }) => [kind, subject]),
      [['uncovered', 'who waters the plants?']],
    );
  });

  it('stops when nothing new turns up, and at its limit', async () => {
    const memory = await hybridBackend(notes);
    const lost = await memory.research('Who waters the plants?');
    assert.deepEqual([lost.found, lost.steps.length], [false, 1]);
    assert.equal((await memory.research('How long are backups kept?')).steps.length, 1);
    assert.equal((await memory.research(twoHops, { max_follow_ups: 0 })).steps.length, 1);
  });

  it('leads a question about a name with the note on it, not one that mentions it', async () => {
    assert.equal((await (await hybridBackend(notes)).ask('What is Pixelmill?')).citations[0].title, 'Pixelmill');
  });

  it('streams each step before the answer', async () => {
    const { agent, project_id } = await hybridBackend(notes);
    const seen = [];
    for await (const { event, data } of agent.stream('research', { project_id, question: twoHops }))
      seen.push(data.kind ?? event);
    assert.deepEqual([...new Set(seen)], ['search', 'question', 'follow_up', 'citation', 'delta', 'done']);
  });
});

describe("An answer's gaps", () => {
  const cases = [
    ['undefined_reference', 'Refunds are queued in the DLQ.', 'Where are refunds queued?', 'What is DLQ?'],
    ['missing_detail', 'Logs are kept for a while.', 'How long are logs kept?', undefined],
    [
      'edge_case',
      'The upload limit is 20 megabytes.',
      'What is the upload limit?',
      'What happens when that limit is exceeded?',
    ],
    [
      'other_domain',
      'Certificates are renewed monthly, and managed by the platform team.',
      'When are certificates renewed?',
      'What do we know about platform team?',
    ],
  ];
  for (const [kind, content, question, followUp] of cases) {
    it(`include ${kind} for "${content}"`, async () => {
      const memory = await testBackend();
      await memory.write('Note', content);
      const { gaps, follow_ups } = await memory.ask(question);
      assert.deepEqual([gaps.map((gap) => gap.kind), follow_ups[0]], [[kind], followUp]);
    });
  }

  it('are none when the answer is whole', async () => {
    const memory = await testBackend();
    await memory.write('Note', 'Refunds are queued in the dead letter queue (DLQ) for 3 days.');
    assert.deepEqual((await memory.ask('How long are refunds queued?')).gaps, []);
  });
});
