import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { git, scratchFolder } from '../support/scratch';
import { installed, programs } from './programs';
import { world } from './world';

const names = Object.keys(programs);
const task = 'Add an insurance fee to each shipment and store the amount of money';
const rule = /Only the release manager pushes/;
const lessons = { prompt: /Floats lost a cent/, failure: /Stop the worker first/, file: /thermal printer/ };
const times = (pattern, text) => text.split(pattern).length - 1;
/** What the hooks add after the briefing. */
const reminder = /Holdover has (?:notes|a hand-over)/;

async function withLessons(agents, ...options) {
  const here = await world(agents);
  await here.learn('Never push without asking', 'Only the release manager pushes to main.', '--pin');
  await here.learn(
    'Money is stored in minor units',
    'Store every amount of money, such as a fee, as integer cents. Floats lost a cent on refunds.',
  );
  await here.learn(
    'Migrations need the lock',
    'The error "lock timeout on schema_migrations" means that a worker holds the lock. Stop the worker first.',
  );
  await here.learn(
    'Labels are 812 dots wide',
    'The thermal printer cuts off anything wider.',
    '--file',
    'src/label.js',
  );
  for (const agent of agents) await here.holdover('setup', agent, '--yes', ...options);
  return here;
}

/** The part of a request that the step before it brought. */
const brought = (pattern, seen, at) => times(pattern, seen[at]) - times(pattern, seen[at - 1]);

describe('Real agents', function () {
  this.timeout(300_000);
  before(() => {
    for (const name of names) installed(programs[name]);
  });

  for (const [at, first] of names.entries()) {
    const second = names[(at + 1) % names.length];
    it(`work stops halfway in ${first}, and ${second} starts with its hand-over and the rule`, async () => {
      const { root, converse } = await withLessons([first, second]);
      const { read, write, shell } = programs[first];
      const seen = await converse(first, task, [
        read(join(root, 'src/label.js')),
        write(join(root, 'src/fee.js'), 'export const fee = 0;'),
        shell('node migrate.js'),
        shell('node migrate.js --again'),
        { text: 'The column is there. The calculation is next.' },
      ]);
      assert.equal(times(reminder, seen[0]), 1);
      assert.match(seen[0].split(reminder).at(-1).slice(0, 600), lessons.prompt);
      assert.deepEqual([brought(lessons.file, seen, 1), brought(lessons.failure, seen, 3)], [1, 1]);
      assert.equal(times(reminder, seen[4]), 3);

      git(root, 'commit', '--allow-empty', '-qm', 'Rename the queue');
      const [start] = await converse(second, 'thanks');
      assert.equal(times(/Hand-over, unreviewed/, start), 1);
      const handover = start.split('Hand-over, unreviewed')[1].slice(0, 700);
      for (const fact of [
        first,
        `Task: ${task}\n`,
        'command: node migrate.js --again',
        'lock timeout',
        'The calculation is next',
        'Files: src/fee.js',
        'Rename the queue',
      ])
        assert(handover.includes(fact), `${fact} in ${handover}`);
      assert.match(start, /Pinned[^\n]*\n[^\n]*Only the release manager pushes/i);
      assert.doesNotMatch(start, reminder);
    });
  }

  for (const name of names) {
    it(`${name}, set up for every repository, leaves a folder without memory alone and then writes its own hand-over`, async () => {
      const { root, home, holdover, converse, learn } = await world([name]);
      const { write, mcp } = programs[name];
      await holdover('setup', name, '--user', '--yes');
      const work = (file) => write(join(root, file), 'export {};');
      assert.doesNotMatch(
        (await converse(name, task, [work('a.js')])).at(-1),
        /Holdover's briefing|Before you stop: if/,
      );
      const { rows } = await holdover('export', scratchFolder());
      assert.deepEqual([rows.projects, rows.activity, existsSync(join(home, 'hooks'))], [0, 0, false]);

      await learn('Never push without asking', 'Only the release manager pushes to main.');
      const content = 'Task: the fee. Next: round it.';
      const seen = await converse(name, task, [work('b.js'), mcp('handover', { content }), { text: 'Stopped.' }]);
      assert.match(seen[0], rule);
      assert.deepEqual(
        (await holdover('handover')).items.map((item) => item.content),
        [content],
      );
    });
  }

  it('claude-code gets the briefing and a note again after it has compacted', async () => {
    const { converse } = await withLessons(['claude-code']);
    await converse('claude-code', task);
    assert.equal(times(reminder, (await converse('claude-code', task, [], ['--continue']))[0]), 1);
    await converse('claude-code', '/compact', [{ text: '<summary>The fee.</summary>' }], ['--continue']);
    const [start] = await converse('claude-code', task, [], ['--continue']);
    assert.deepEqual([times(/Holdover's briefing/, start), times(reminder, start)], [1, 1]);
  });

  it("copilot gets nothing twice from its own hooks and Claude Code's, nor claude-code from the user's and the repository's", async () => {
    const { holdover, converse } = await withLessons(['claude-code', 'copilot']);
    await holdover('setup', 'claude-code', '--user', '--yes');
    for (const name of ['copilot', 'claude-code']) {
      const [start] = await converse(name, task);
      assert.deepEqual([times(/Holdover's briefing/, start), times(reminder, start)], [1, 1], name);
    }
  });
});
