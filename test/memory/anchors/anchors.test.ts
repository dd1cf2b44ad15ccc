import assert from 'node:assert/strict';
import { renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { testBackend } from '../../support/backend';
import { stopFileClock } from '../../support/file-clock';
import { git, repository, scratchFolder, writeFiles } from '../../support/scratch';
import { inWorktree } from '../../support/worktree';

const code = `import { send } from './net';

export function charge(card) {
  return send(card, { timeout: 30, retries: 2 });
}

export const name = 'payments';
`;
const changed = code.replace('30', '90');
const question = 'Why does the provider hang?';

async function anchored(files = ['src/pay.ts:3-5']) {
  const backend = await testBackend();
  const folder = repository({ 'src/pay.ts': code, 'src/other.ts': 'export {};\n' });
  const here = await inWorktree(backend, folder);
  const id = await here.save('Slow provider', 'The provider can hang under load.', { files });
  const state = async (who = here) => (await who.ask(question)).citations[0].state;
  return { backend, folder, here, id, state, write: (text) => writeFiles(folder, { 'src/pay.ts': text }) };
}

describe('An anchored note', () => {
  it('follows its code through inserted lines, reformatting and renames, with no alarm', async () => {
    const { folder, here, state, write } = await anchored();
    const linesIn = async (path) =>
      (await here.agent.call('notesOnFile', { project_id: here.project_id, path })).items.map(({ lines }) => lines);
    write(
      `// One.\n// Two.\n${code.replace('{ timeout: 30, retries: 2 }', '{\n\t\ttimeout: 30,\n\t\tretries: 2,\n\t}')}`.replaceAll(
        '\n',
        '\r\n',
      ),
    );
    assert.deepEqual([await state(), await linesIn('src/pay.ts')], ['current', [[5, 10]]]);

    renameSync(join(folder, 'src/pay.ts'), join(folder, 'src/billing.ts'));
    assert.deepEqual([await state(), await linesIn('src/billing.ts')], ['current', [[5, 10]]]);
    git(folder, 'add', '-A');
    git(folder, 'commit', '-qm', 'Rename');
    assert.deepEqual([await state(), await here.scan()], ['current', []]);
  });

  it('is stale in the very next answer, search and briefing once its code changes, and returns to review', async () => {
    const { here, id, write } = await anchored();
    write(changed);
    const { project_id, agent } = here;
    assert.equal(
      (await here.ask(question)).answer,
      '**Stale, its source has changed:** The provider can hang under load. [1]',
    );
    assert.equal((await agent.call('search', { project_id, q: 'provider' })).items[0].state, 'stale');
    assert.equal((await agent.call('readNote', { id })).state, 'stale');
    assert.match(
      (await agent.call('bootstrap', { project_id })).answer,
      /Slow provider \(stale: its code has changed\)/,
    );

    const [{ note, changes }] = await here.stale();
    const linesOf = (text) => text.split('\n').slice(2, 5).join('\n');
    assert.deepEqual(
      [note.id, changes],
      [
        id,
        [{ path: 'src/pay.ts', lines: [3, 5], status: 'changed', old_code: linesOf(code), new_code: linesOf(changed) }],
      ],
    );
  });

  it('is stale for a change made while it waited for review', async () => {
    const { here, write } = await anchored([]);
    const pending = await here.propose('Retries', 'Two attempts were agreed with finance.', {
      files: ['./src/pay.ts:4'],
    });
    write(changed);
    await here.reviewer.call('approve', { id: pending.id });
    assert.deepEqual(
      (await here.stale()).map(({ note }) => note.title),
      ['Retries'],
    );
  });

  it('is current once confirmed, for the new code and for a branch that still has the old', async () => {
    const { here, id, state, write } = await anchored();
    write(changed);
    await assert.rejects(here.agent.call('confirmNote', { id }), { status: 403 });
    const confirmed = await here.reviewer.call('confirmNote', { id, content: 'The provider can hang for a minute.' });
    assert.deepEqual([confirmed.revision, await state(), await here.stale()], [2, 'current', []]);
    write(code);
    assert.equal(await state(), 'current');
    write(code.replace('30', '5'));
    assert.equal(await state(), 'stale');
  });

  it('is stale when its file is deleted, and loses that anchor when confirmed', async () => {
    const { folder, here, id, state } = await anchored(['src/pay.ts']);
    rmSync(join(folder, 'src/pay.ts'));
    assert.deepEqual(
      (await here.stale())[0].changes.map(({ status }) => status),
      ['gone'],
    );
    assert.deepEqual([(await here.reviewer.call('confirmNote', { id })).anchors, await state()], [[], 'current']);
  });

  it('is found again in a file that was renamed and edited, and never in an unrelated one', async () => {
    const folder = scratchFolder({
      'fan.js': 'export function fanSpeed(heat) {\n  return heat > limit ? fast : slow * 2;\n}\n',
      'valve.js': 'export function open(valve) {\n  return valve.turn(90);\n}\n',
    });
    const here = await inWorktree(await testBackend(), folder);
    await here.save('Fan', 'It rattles.', { files: ['fan.js:1-3'] });
    const seen = async () => (await here.stale())[0].changes.map(({ path, status }) => [path, status]);
    rmSync(join(folder, 'fan.js'));
    assert.deepEqual(await seen(), [['fan.js', 'gone']]);
    writeFiles(folder, {
      'cooling.js': 'export function fanSpeed(heat) {\n  return heat > limit ? fast : slow * 3;\n}\n',
    });
    assert.deepEqual(await seen(), [['cooling.js', 'changed']]);
  });

  it('leaves review when it is superseded', async () => {
    const { here, id, write } = await anchored();
    write(changed);
    await here.save('Slower provider', 'It now needs 90 seconds.', { supersedes: id, files: ['src/pay.ts:4'] });
    assert.deepEqual(await here.stale(), []);
  });

  it('has nothing stale after switching branch and back', async () => {
    const { folder, here, state, write } = await anchored();
    git(folder, 'switch', '-qc', 'feature');
    write(changed);
    git(folder, 'commit', '-qam', 'Wait longer');
    assert.deepEqual(
      (await here.scan()).map(({ kind }) => kind),
      ['stale_anchor'],
    );
    git(folder, 'switch', '-q', 'main');
    assert.deepEqual([await state(), await here.stale(), await here.scan()], ['current', [], []]);
  });

  it("is not marked by another worktree's edits", async () => {
    const { backend, folder, here, state } = await anchored();
    const worktree = join(scratchFolder(), 'feature');
    git(folder, 'worktree', 'add', '-q', worktree);
    const there = await inWorktree(backend, writeFiles(worktree, { 'src/pay.ts': changed }));
    assert.deepEqual([await state(there), (await there.scan()).length], ['stale', 1]);
    const alerts = await here.agent.call('listAlerts', { project_id: here.project_id });
    assert.deepEqual([await state(here), await here.stale(), alerts.items], ['current', [], []]);
  });

  it('is shown on the lines of unsaved text', async () => {
    const { here } = await anchored();
    const { items } = await here.agent.call('notesOnFile', {
      project_id: here.project_id,
      path: 'src/pay.ts',
      text: `\n${changed}`,
    });
    assert.deepEqual(
      items.map(({ note, lines }) => [note.state, lines]),
      [['stale', [4, 6]]],
    );
  });

  it('leads a briefing when its file is open or changed', async () => {
    const { here, write } = await anchored();
    await here.save('Logo', 'The logo is teal.');
    const brief = async (more) =>
      (await here.agent.call('bootstrap', { project_id: here.project_id, question: 'Repaint the logo', ...more }))
        .answer;
    assert.doesNotMatch(await brief({ files: ['src/other.ts'] }), /Slow provider:/);
    const led = /^\*\*On the files in play\*\*\n- Slow provider[\s\S]*\*\*On the task\*\*\n- Logo/;
    assert.match(await brief({ files: ['src/pay.ts'] }), led);
    write(`${code}// More.\n`);
    assert.match(await brief(), led);
  });

  it('warns of a file that is missing or outside the repository, and reads neither', async () => {
    const { folder, here } = await anchored([]);
    writeFiles(join(folder, '..'), { 'outside.txt': 'Not for memory.' });
    const { id, warnings } = await here.propose('T', 'Text.', {
      files: ['src/nope.ts', '../outside.txt', 'src/pay.ts:90-99'],
    });
    assert.match(
      warnings.find(({ code }) => code === 'unread_file').message,
      /src\/nope\.ts, \.\.\/outside\.txt, src\/pay\.ts:90-99/,
    );
    await here.reviewer.call('approve', { id });
    assert.deepEqual(await here.stale(), []);
  });
});

describe('An imported file', () => {
  async function imported() {
    const backend = await testBackend();
    const folder = repository({ 'docs/ops.md': '# Ops\n\nBackups run nightly.\n' });
    const here = await inWorktree(backend, folder);
    await here.importAll();
    return { backend, folder, here };
  }

  it('is read again when it changes, before the next answer', async () => {
    const { folder, here } = await imported();
    writeFiles(folder, { 'docs/ops.md': '# Ops\n\nBackups run nightly.\n\nSnapshots are kept in Frankfurt.\n' });
    const { citations } = await here.ask('Where are snapshots kept?');
    assert.deepEqual([citations[0].state, citations[0].focus_line], ['current', 5]);
  });

  it('is read again after a save that leaves its size and time the same', async () => {
    const { folder, here } = await imported();
    const stamp = stopFileClock();
    for (const [period, isImported] of [
      ['hourly', true],
      ['weekly', false],
      ['yearly', false],
    ]) {
      writeFiles(folder, { 'docs/ops.md': `# Ops\n\nBackups run ${period}.\n` });
      stamp(join(folder, 'docs/ops.md'));
      if (isImported) await here.importAll();
      assert.match((await here.ask('When do backups run?')).answer, new RegExp(`^Backups run ${period}`, 'm'));
    }
  });

  it("keeps a reviewer's edit to its note until the file really changes", async () => {
    const { folder, here } = await imported();
    const { note_id: id } = (await here.ask('When do backups run?')).citations[0];
    await here.reviewer.call('editNote', { id, content: 'Backups run hourly.' });
    writeFiles(folder, { 'docs/ops.md': '# Ops\n\nBackups run nightly.\n' });
    assert.match((await here.ask('When do backups run?')).answer, /^Backups run hourly/m);
  });

  it('is flagged, and never deleted, when it vanishes, and can be kept', async () => {
    const { folder, here } = await imported();
    rmSync(join(folder, 'docs'), { recursive: true });
    const { state, note_id: id } = (await here.ask('When do backups run?')).citations[0];
    assert.deepEqual(
      [state, (await here.scan()).map(({ kind, note_id }) => [kind, note_id])],
      ['stale', [['stale_source', id]]],
    );
    await here.reviewer.call('confirmNote', { id });
    assert.deepEqual([(await here.ask('When do backups run?')).citations[0].state, await here.scan()], ['current', []]);
  });

  it('follows the worktree that it came from, and is stale in another that differs', async () => {
    const { backend, folder, here } = await imported();
    const worktree = join(scratchFolder(), 'feature');
    git(folder, 'worktree', 'add', '-q', worktree);
    const there = await inWorktree(backend, worktree);
    const seenBy = async (who) =>
      (await who.ask('When do backups run?')).citations.map(({ state, excerpt }) => [state, excerpt]);
    assert.deepEqual(await seenBy(there), [['current', 'Backups run nightly.']]);
    writeFiles(worktree, { 'docs/ops.md': 'Backups run weekly.' });
    assert.deepEqual(
      [await seenBy(there), await seenBy(here)],
      [[['stale', 'Backups run nightly.']], [['current', 'Backups run nightly.']]],
    );
  });
});
