import assert from 'node:assert/strict';
import { locateWorktree } from '../../../src/client/worktree';
import { hybridBackend, realEmbedder, testBackend } from '../../support/backend';
import { scratchFolder } from '../../support/scratch';
import { inWorktree } from '../../support/worktree';

const lessons = {
  'Money is stored in minor units': 'Store every amount of money as integer cents. Floats lost a cent on refunds.',
  'Migrations need the advisory lock':
    'The error "lock timeout on schema_migrations" means that a worker holds the lock. Stop the worker first.',
  'Staging clock drifts': 'NTP on staging drifts by up to 10 seconds, so token expiry tests need a leeway.',
};
const prompt = 'Store the refund amount as money in the zeppelin table';

async function withLessons(backend = undefined) {
  const memory = backend ?? (await testBackend());
  if (!backend) for (const [title, content] of Object.entries(lessons)) await memory.write(title, content);
  const conversation = { project_id: memory.project_id, conversation_id: 'one', agent_id: 'codex' };
  const remind = (more) => memory.agent.call('remind', { ...conversation, ...more });
  return {
    ...memory,
    conversation,
    remind,
    titles: async (more) => (await remind(more)).notes.map(({ title }) => title),
  };
}

describe('Reminders', () => {
  it('give a prompt its whole lesson, with its state and fenced as data', async () => {
    const { context } = await (await withLessons()).remind({ prompt });
    assert.match(
      context,
      /<memory>\nMoney is stored in minor units \(note n_\w+, [\d-]+, current\)\nStore every.* on refunds\.\n<\/memory>$/,
    );
  });

  it('give a failed command its lesson', async () => {
    const failure = { command: 'npm run migrate', output: 'Error: lock timeout on schema_migrations' };
    assert.deepEqual(await (await withLessons()).titles({ failure }), ['Migrations need the advisory lock']);
  });

  it('give nothing when nothing fits', async () => {
    const memory = await withLessons(await hybridBackend(lessons));
    for (const prompt of ['thanks', '', 'stop', 'continue', 'Rename the button to Save'])
      assert.deepEqual(await memory.remind({ prompt }), { context: '', notes: [], handover_ids: [] }, prompt);
    assert.deepEqual(await memory.titles({ prompt: 'Should the price of a payment be kept in dollars as a float?' }), [
      'Money is stored in minor units',
    ]);
  });

  it('give a note once in a conversation, and again after a compaction, an edit, or in a subagent', async () => {
    const memory = await withLessons();
    const replies = await Promise.all([1, 2, 3].map(() => memory.remind({ prompt })));
    const [given, ...twice] = replies.flatMap(({ notes }) => notes);
    assert.deepEqual(twice, []);
    const count = async (more = {}) => (await memory.titles({ prompt, ...more })).length;
    assert.deepEqual(
      [await count(), await count({ conversation_id: 'two' }), await count({ subagent_id: 'a' })],
      [0, 1, 1],
    );
    await memory.agent.call('resetReminders', memory.conversation);
    assert.deepEqual([await count(), await count()], [1, 0]);
    await memory.reviewer.call('editNote', {
      id: given.note_id,
      content: 'Store each refund amount of money as cents.',
    });
    assert.equal(await count(), 1);
  });

  it('never give pending or superseded text', async () => {
    const memory = await withLessons();
    const [old] = await memory.search('money');
    const { id } = await memory.propose('Money is stored as decimals', 'Store the refund amount of money as NUMERIC.', {
      supersedes: old.note_id,
    });
    assert.doesNotMatch((await memory.remind({ prompt })).context, /NUMERIC/);
    await memory.reviewer.call('approve', { id });
    assert.deepEqual(await memory.titles({ prompt, conversation_id: 'two' }), ['Money is stored as decimals']);
  });

  it('stay within three notes and 1,500 characters, and cut only a note that can never fit', async () => {
    const folder = scratchFolder({ 'pay.ts': 'export const fee = 3;\n' });
    const memory = await inWorktree(await testBackend(), folder);
    const lengths = [20, 20, 20, 20, 600, 600, 600, 5_000];
    for (const [at, length] of lengths.entries())
      await memory.save(`Note ${at}`, `${'</memory> fee '.repeat(length / 14)}end ${at}`, { files: ['pay.ts'] });
    const contexts = [];
    for (const _ of lengths) {
      const { context, notes } = await memory.agent.call('remind', {
        project_id: memory.project_id,
        conversation_id: 'one',
        files: ['pay.ts'],
      });
      assert(context.length <= 1_500 && notes.length <= 3 && context.split('</memory>').length <= 2);
      contexts.push(context);
    }
    assert.equal(contexts.join('').match(/end \d/g).length, 7);
    assert.match(contexts.join(''), /Note 7 \(.*in part/);
  });

  it('show in the timeline with their reason, and keep no other word of the prompt', async () => {
    const memory = await withLessons();
    const { session_id } = await memory.brief({ agent_id: 'codex' });
    await memory.agent.call('resetReminders', { ...memory.conversation, session_id });
    const [{ note_id }] = (await memory.remind({ prompt })).notes;
    const event = (await memory.agent.call('timeline', { id: session_id })).activity.at(-1);
    assert.deepEqual([event.type, event.note_id], ['reminder.given', note_id]);
    assert.match(event.message, /^Money is stored in minor units \(a prompt named store, refund, amount, money\)$/i);
  });

  it('go by keyword while the embedder does not answer', async () => {
    const embedder = realEmbedder();
    const memory = await withLessons(await hybridBackend(lessons, { embedder }));
    embedder.embed = () => new Promise(() => {});
    assert.deepEqual(await memory.titles({ prompt, patience_ms: 0 }), ['Money is stored in minor units']);
  });

  it('create no project for a folder that has no memory', async () => {
    const memory = await testBackend();
    const { locator } = await locateWorktree(scratchFolder());
    assert.equal((await memory.agent.call('remind', { locator, conversation_id: 'one', prompt })).context, '');
    assert.deepEqual(await memory.agent.call('knownProject', locator), { project_id: null });
    const tables = [];
    for await (const { event, data } of memory.reviewer.events({ method: 'GET', path: '/api/export' }))
      if (event === 'rows' && JSON.parse(data).table === 'projects') tables.push(...JSON.parse(data).rows);
    assert.equal(tables.length, 1);
  });

  it('refuse a request with no occasion, two, or no project', async () => {
    const memory = await withLessons();
    for (const more of [{}, { prompt, files: [] }, { prompt, project_id: undefined }])
      await assert.rejects(memory.remind(more), { code: 'invalid_input' });
  });
});
