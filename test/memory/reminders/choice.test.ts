import assert from 'node:assert/strict';
import { hybridBackend, testBackend, titles } from '../../support/backend';

const money = 'Money is stored in minor units';
const lock = 'Migrations need the advisory lock';
const lessons = {
  [money]: 'Store every amount of money as integer cents. Floats lost a cent on refunds.',
  [lock]: 'The error "lock timeout on schema_migrations" means that a worker holds the lock. Stop the worker first.',
  'Staging clock drifts': 'NTP on staging drifts by up to 10 seconds, so token expiry tests need a leeway.',
};
const prompt = 'Store the refund amount as money in the ledger table';
const frames = '\n    at migrate (/app/src/refunds/money.ts:41:9)\n    at async run (/app/src/worker.ts:7:3)\n';
const code = `function a() {\n// Stop the worker first when it is idle.\n${'  total += next(rows[at]);\n'.repeat(20)}}`;
const log = Array.from({ length: 40 }, (_, n) => `10:${n} INFO handled path=/health status=200 in ${n}ms`).join('\n');

const reminding = (memory) => async (more) =>
  titles((await memory.agent.call('remind', { project_id: memory.project_id, patience_ms: 60_000, ...more })).notes);

async function byKeyword() {
  const memory = await testBackend();
  for (const [title, content] of Object.entries(lessons)) await memory.write(title, content);
  return memory;
}

describe('The choice of reminders', () => {
  for (const [mode, backend] of [
    ['by keyword', byKeyword],
    ['by meaning', () => hybridBackend(lessons)],
  ]) {
    it(`finds the request around pasted text, and passes over small talk, ${mode}`, async () => {
      const remind = reminding(await backend());
      for (const long of [`${prompt}\n\n${log}`, `${log}\n\n${prompt}`])
        assert.deepEqual(await remind({ prompt: long }), [money]);
      for (const other of [
        'thanks',
        'yes, go on',
        'run the tests',
        `Sort these lines by their length\n${log}`,
        `Indent this\n${code}`,
      ])
        assert.deepEqual(await remind({ prompt: other }), [], other);
    });

    it(`gives the last correction of a note that fits, whatever its words, ${mode}`, async () => {
      const memory = await backend();
      let supersedes = (await memory.search(money))[0].note_id;
      for (const title of ['Try BigInt', 'Kevin wants NUMERIC']) {
        const { id } = await memory.propose(title, `${title} from here on.`, { supersedes });
        supersedes = (await memory.reviewer.call('approve', { id })).note_id;
      }
      assert.deepEqual(await reminding(memory)({ prompt }), ['Kevin wants NUMERIC']);
    });

    it(`takes neither a program's name nor a runner's own words for the error, ${mode}`, async () => {
      const memory = await backend();
      await memory.write('Warnings are errors in pytest', 'Under pytest, one warning fails the test. Assert on it.');
      for (const [output, expected] of [
        ['E   assert 1 == 2\nFAILED tests/test_sum.py::test_add\n== 1 failed, 2 warnings in 0.1s ==', []],
        ['Exit code 127\nbash: pytest: command not found', []],
        ['E   OperationalError: lock timeout on schema_migrations\n1 failed', [lock]],
      ])
        assert.deepEqual(await reminding(memory)({ failure: { command: 'uv run pytest', output } }), expected, output);
    });

    it(`finds a known error in a stack trace, and stays quiet for another, ${mode}`, async () => {
      const remind = reminding(await backend());
      for (const [error, expected] of [
        ['Error: lock timeout on schema_migrations', [lock]],
        ["TypeError: Cannot read properties of undefined (reading 'id')", []],
        ['Error: connect ETIMEDOUT 10.0.0.4:443', []],
      ]) {
        const output = `${log}\n${error}${frames}`;
        assert.deepEqual(await remind({ failure: { command: 'npm test', output } }), expected, error);
        assert.deepEqual(await remind({ prompt: `Why do I get this?\n${output}` }), expected, error);
      }
    });
  }

  it('finds a lesson behind many documents on its subject, and leaves those out', async () => {
    const memory = await byKeyword();
    const text = (n) => `# Ledger table ${n}\n\nColumn ${n} of the ledger table has the refund amount.`;
    await memory.importFiles(Object.fromEntries(Array.from({ length: 30 }, (_, n) => [`docs/${n}.md`, text(n)])));
    assert.deepEqual(await reminding(memory)({ prompt: `${prompt}, as cents or as floats` }), [money]);
  });

  it('gives a file the lessons in force that name it, and no document', async () => {
    const memory = await byKeyword();
    const { id } = await memory.write('Sort uv.lock', 'By name.');
    const correction = await memory.propose('Never edit uv.lock by hand', 'Regenerate it.', { supersedes: id });
    await memory.reviewer.call('approve', correction);
    await memory.importFiles({ 'setup.md': '# Setup\n\nVersions are in uv.lock.' });
    const remind = reminding(memory);
    assert.deepEqual(await remind({ files: ['uv.lock'] }), ['Never edit uv.lock by hand']);
    assert.deepEqual(await remind({ files: ['yarn.lock', '.', '../other.txt'] }), []);
  });

  it('leaves out a pinned rule that the briefing gave, and no other note', async () => {
    const memory = await byKeyword();
    const { id } = await memory.propose('Never push without asking', 'Ask before any git push to the main branch.', {
      pinned: true,
    });
    await memory.reviewer.call('approve', { id });
    const remind = reminding(memory);
    const pushing = { conversation_id: 'one', prompt: 'Push this to the main branch with git, without asking me' };
    assert.deepEqual(await remind(pushing), ['Never push without asking']);
    const { session_id } = await memory.brief();
    await memory.agent.call('resetReminders', { project_id: memory.project_id, conversation_id: 'one', session_id });
    assert.deepEqual([await remind(pushing), await remind({ conversation_id: 'one', prompt })], [[], [money]]);
  });

  it('gives the newest notes of a kind to a prompt that asks for them', async () => {
    const memory = await byKeyword();
    await memory.write('Ids are ULIDs', 'They sort by time.', { category: 'decision' });
    assert.deepEqual(await reminding(memory)({ prompt: 'What did we decide this week?' }), ['Ids are ULIDs']);
  });
});
