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
const inOwnWords = 'When does the thing that resizes thumbnails restart?';

describe('Research', () => {
  it('finds a second note through a name in the first, and leaves it to the reader if its words differ', async () => {
    const memory = await hybridBackend(notes);
    const { found, steps, related } = await memory.research(twoHops);
    assert.deepEqual([found, titles(related).slice(0, 2)], [false, ['Thumbnails', 'Pixelmill']]);
    assert.deepEqual(steps.slice(1), [
      {
        question: 'What about Pixelmill?',
        reason: 'undefined_reference',
        found: true,
        note_ids: [related[1].note_id],
      },
    ]);
  });

  it('is sure when the second note has all that the first one left out', async () => {
    const memory = await hybridBackend(notes);
    assert.equal((await memory.ask(inOwnWords)).found, false);
    const { found, answer } = await memory.research(inOwnWords);
    assert.deepEqual([found, answer], [true, `${notes.Thumbnails} [1]\n\n${notes.Pixelmill} [2]`]);
  });

  it('is no surer for having followed a link', async () => {
    const memory = await hybridBackend(notes);
    for (const question of [
      'Which instance type does the thing that resizes thumbnails run on?',
      'Who pays for resizing thumbnails?',
    ]) {
      const { found, steps } = await memory.research(question);
      assert.deepEqual([found, steps[1].question], [false, 'What about Pixelmill?']);
    }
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
    for await (const { event, data } of agent.stream('research', { project_id, question: inOwnWords }))
      seen.push(data.kind ?? event);
    assert.deepEqual([...new Set(seen)], ['search', 'question', 'follow_up', 'citation', 'delta', 'done']);
  });
});

describe("An answer's gaps", () => {
  it('are none for a good answer, whatever it names', async () => {
    const memory = await testBackend();
    await memory.write(
      'Refunds',
      'Refunds are queued in the DLQ in London by HTTPX, unless the team says so. The limit is 20.',
    );
    const { found, gaps, follow_ups } = await memory.ask('Where are refunds queued?');
    assert.deepEqual([found, gaps, follow_ups], [true, [], []]);
  });

  it('point at a note that the answer names', async () => {
    const memory = await hybridBackend({ ...notes, Pixelmill: 'Pixelmill is a Go program that scales images.' });
    const { gaps, follow_ups } = await memory.ask('What resizes product thumbnails?');
    assert.deepEqual([gaps.map(({ kind }) => kind), follow_ups], [['undefined_reference'], ['What is Pixelmill?']]);
  });

  it('say that no note mentions a name only when none does', async () => {
    const memory = await hybridBackend(notes);
    const messagesOf = async (question) => (await memory.ask(question)).gaps.map(({ message }) => message);
    assert.deepEqual(await messagesOf('How long are database backups kept for Licensify?'), [
      'No note mentions Licensify.',
    ]);
    assert.deepEqual(await messagesOf('How long are database backups kept for Pixelmill?'), []);
    assert.deepEqual(await messagesOf('How long are database snapshots retained?'), []);
  });
});
