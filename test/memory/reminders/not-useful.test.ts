import assert from 'node:assert/strict';
import { hybridBackend, testBackend } from '../../support/backend';
import { scratchFolder } from '../../support/scratch';
import { inWorktree } from '../../support/worktree';

const lessons = {
  'Money is stored in minor units': 'Store every amount of money as integer cents. Floats lost a cent on refunds.',
  'Staging clock drifts': 'NTP on staging drifts by up to 10 seconds, so token expiry tests need a leeway.',
};
const marked = 'Make the refund amount bold on the zeppelin money page';

async function watching(memory) {
  const { project_id } = memory;
  const { session_id } = await memory.agent.call('bootstrap', { project_id, agent_id: 'codex' });
  const count = async (more) =>
    (await memory.agent.call('remind', { project_id, agent_id: 'codex', ...more })).notes.length;
  const reminders = async () =>
    (await memory.reviewer.call('timeline', { id: session_id })).activity.flatMap(({ reminder }) => reminder ?? []);
  const mark = async (not_useful) =>
    memory.reviewer.call('markReminder', { id: (await reminders())[0].id, not_useful });
  return { count, reminders, mark };
}

async function exported(memory) {
  const rows = [];
  for await (const { event, data } of memory.reviewer.events({ method: 'GET', path: '/api/export' }))
    if (event === 'rows' && JSON.parse(data).table === 'entries') rows.push(...JSON.parse(data).rows);
  return rows;
}

async function byKeyword() {
  const memory = await testBackend();
  for (const [title, content] of Object.entries(lessons)) await memory.write(title, content);
  return memory;
}

describe('A reminder marked as not useful', () => {
  for (const [mode, backend, alike] of [
    ['by keyword', byKeyword, 'Show the money amount of a refund in bold'],
    ['by meaning', () => hybridBackend(lessons), 'On the zeppelin money page, show the refund cents in bold'],
  ])
    it(`stops its note for such prompts alone, until it is taken back, ${mode}`, async () => {
      const { count, reminders, mark } = await watching(await backend());
      const counts = async () => [
        await count({ prompt: marked }),
        await count({ prompt: alike }),
        await count({ prompt: 'Store the price as a float or as integer cents?' }),
      ];
      assert.deepEqual(await counts(), [1, 1, 1]);
      await mark(true);
      await mark(true);
      assert.deepEqual(await counts(), [0, 0, 1]);
      assert.deepEqual(
        (await reminders()).map(({ not_useful }) => not_useful),
        [true, false, false, false],
      );
      await mark(false);
      assert.deepEqual(await counts(), [1, 1, 1]);
    });

  it('stops its note for that file alone', async () => {
    const folder = scratchFolder({ 'pay.ts': 'export const fee = 3;\n', 'tax.ts': 'export const rate = 2;\n' });
    const memory = await inWorktree(await testBackend(), folder);
    await memory.save('Fees are in cents', 'Never a float.', { files: ['pay.ts', 'tax.ts'] });
    const { count, mark } = await watching(memory);
    await count({ files: ['pay.ts'] });
    await mark(true);
    assert.deepEqual(
      [
        await count({ files: ['pay.ts'] }),
        await count({ files: ['tax.ts'] }),
        await count({ files: ['tax.ts', 'pay.ts'] }),
        await count({ prompt: 'Are the fees in cents or a float?' }),
      ],
      [0, 1, 1, 1],
    );
  });

  it('is exported without the words of the prompt, and is erased with its note', async () => {
    const memory = await byKeyword();
    const { count, reminders, mark } = await watching(memory);
    await count({ prompt: marked });
    assert.deepEqual(await exported(memory), []);
    const { id } = await mark(true);
    const [row] = await exported(memory);
    assert.doesNotMatch(JSON.stringify(row), /zeppelin|bold/);
    await memory.reviewer.call('forgetNote', { id: row.value.note_id });
    assert.deepEqual([await exported(memory), await reminders()], [[], []]);
    await assert.rejects(memory.reviewer.call('markReminder', { id, not_useful: false }), { code: 'not_found' });
  });

  it('is for a reviewer to mark', async () => {
    const memory = await byKeyword();
    const { count, reminders } = await watching(memory);
    await count({ prompt: marked });
    const [{ id }] = await reminders();
    await assert.rejects(memory.agent.call('markReminder', { id, not_useful: true }), { code: 'forbidden' });
  });
});
