import assert from 'node:assert/strict';
import {
  copyFileSync,
  existsSync,
  mkdirSync,
  readdirSync,
  renameSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { backups } from '../../src/server/home/home';
import { stopFileClock } from '../support/file-clock';
import { seeded } from '../support/property';
import { scratchFolder, until, writeFiles } from '../support/scratch';
import { vaultBackend } from './support';

async function vaultWithNote(options = {}) {
  const vault = await vaultBackend(options);
  const note = await vault.write('Timeout', 'The timeout is 30 s.');
  await vault.sync();
  const path = vault.pathOf(note);
  const history = async () =>
    (await vault.reviewer.call('listRevisions', { id: note.id })).items.map(({ content }) => content);
  return { vault, note, path, file: join(vault.root, path), history };
}

describe('What the user does in the vault', () => {
  it('sees a save by rename by itself, as a revision that answers use', async () => {
    const { vault, note, path, file, history } = await vaultWithNote();
    writeFileSync(`${file}.tmp`, vault.text(path).replace('30 s', '90 s'));
    renameSync(`${file}.tmp`, file);
    await until(async () => (await vault.read(note)).revision === 2);
    assert.deepEqual(await history(), ['The timeout is 90 s.', 'The timeout is 30 s.']);
    assert.match((await vault.ask('What is the timeout?')).answer, /90 s/);
  });

  for (const [encoding, encode] of Object.entries({
    'UTF-16': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
    'Windows-1252 with CRLF': (text) => Buffer.from(text.replaceAll('\n', '\r\n'), 'latin1'),
    'UTF-8 with a mark': (text) => `\ufeff${text}`,
  }))
    it(`reads an edit saved as ${encoding}`, async () => {
      const { vault, note, path, file } = await vaultWithNote();
      writeFileSync(file, encode(vault.text(path).replace('30 s.', 'long.\nAsk at the café.')));
      await vault.sync();
      assert.equal((await vault.read(note)).content, 'The timeout is long.\nAsk at the café.');
    });

  it('redacts a secret that is typed into a note, in memory and in the file', async () => {
    const { vault, note, path } = await vaultWithNote();
    vault.edit(path, '30 s.', 'set in postgres://app:hunter2secret@db/x');
    await vault.sync();
    assert.match((await vault.read(note)).content, /is set in postgres:/);
    assert.doesNotMatch((await vault.read(note)).content + vault.text(path), /hunter2secret/);
  });

  it('proposes a new file once, follows its edits, and makes it the file of the approved note', async () => {
    const vault = await vaultBackend();
    writeFiles(vault.root, { 'Ledger.md': '' });
    assert.equal((await vault.sync()).proposed, 0);
    writeFiles(vault.root, { 'Ledger.md': 'The ledger closes at noon.' });
    await vault.sync();
    vault.edit('Ledger.md', 'noon', 'midnight');
    await vault.sync();
    const [only, ...others] = await vault.pending();
    assert.deepEqual(
      [only.payload.title, only.payload.content, others],
      ['Ledger', 'The ledger closes at midnight.', []],
    );
    assert.deepEqual(await vault.search('ledger'), []);

    const { note_id } = await vault.reviewer.call('approve', { id: only.id });
    await vault.sync();
    assert.equal(vault.pathOf({ id: note_id }), 'Ledger.md');
    assert.deepEqual(await vault.pending(), []);
  });

  it('leaves a rejected file alone, and does not propose it again', async () => {
    const vault = await vaultBackend();
    writeFiles(vault.root, { 'checkpoints/Payments/Idea.md': 'Perhaps cache it.' });
    await vault.sync();
    await vault.reviewer.call('reject', { id: (await vault.pending())[0].id });
    await vault.sync();
    assert.deepEqual([await vault.pending(), vault.text('checkpoints/Payments/Idea.md')], [[], 'Perhaps cache it.']);
  });

  it('needs a project for a new file where there are several, and says so', async () => {
    const vault = await vaultBackend();
    const shipping = await vault.reviewer.call('createProject', { title: 'Shipping' });
    writeFiles(vault.root, { 'Lost.md': 'Whose is this?', 'Named.md': '---\nproject: shipping\n---\nPallets only.' });
    const { problems } = await vault.sync();
    assert.deepEqual(
      problems.map(({ path }) => path),
      ['Lost.md'],
    );
    assert.match(problems[0].reason, /belongs to no project/);
    assert.deepEqual(
      (await vault.pending()).map(({ project_id }) => project_id),
      [shipping.id],
    );
  });

  it("takes nothing from a vault's earlier files, the user's own folders or a link", async () => {
    const root = scratchFolder({ 'Diary.md': 'Private.', '.obsidian/a.md': 'Hidden.' });
    const vault = await vaultBackend({ root });
    writeFiles(root, { 'Diary.md': 'Still private.', 'recipes/Soup.md': 'Leeks.' });
    symlinkSync(join(scratchFolder({ 'a.md': 'Elsewhere.' }), 'a.md'), join(root, 'Link.md'));
    assert.deepEqual(
      (await vault.sync()).problems.map(({ path }) => path),
      ['Link.md'],
    );
    assert.deepEqual(await vault.pending(), []);
  });

  for (const [keep, newest, before] of [
    ['vault', '60', '90'],
    ['memory', '90', '60'],
  ])
    it(`keeps both sides of a conflict, and the loser as a revision once ${keep} is chosen`, async () => {
      const { vault: first, note, path } = await vaultWithNote();
      await first.reviewer.call('syncVault', { root: null });
      first.edit(path, '30 s', '60 s');
      await first.reviewer.call('editNote', { id: note.id, content: 'The timeout is 90 s.' });

      const { conflicts } = await first.reviewer.call('syncVault', { root: first.root });
      assert.deepEqual(
        conflicts.map(({ note_id, path }) => [note_id, path]),
        [[note.id, path]],
      );
      assert.match(first.text(path), /60 s/);
      assert.match(first.text(conflicts[0].memory_path), /90 s/);
      assert.deepEqual((await first.sync()).conflicts, conflicts);

      assert.deepEqual((await first.reviewer.call('resolveConflict', { id: note.id, keep })).conflicts, []);
      const { items } = await first.reviewer.call('listRevisions', { id: note.id });
      assert.deepEqual(
        items.slice(0, 2).map(({ content }) => content.match(/\d+/)[0]),
        [newest, before],
      );
      assert.equal(first.page(path).body, `The timeout is ${newest} s.\n`);
      assert.ok(!first.paths().includes(conflicts[0].memory_path));
      assert.deepEqual(await first.pending(), []);
    });

  it('sees two saves that leave the size and the time of a file the same', async () => {
    const { vault, note, path, file } = await vaultWithNote();
    const stamp = stopFileClock();
    for (const [from, to] of [
      ['30 s', '60 s'],
      ['60 s', '90 s'],
    ]) {
      vault.edit(path, from, to);
      stamp(file);
      await vault.sync();
      assert.equal((await vault.read(note)).content, `The timeout is ${to}.`);
    }
  });

  it('writes a deleted file again, and follows one that was moved', async () => {
    const { vault, note, path, file } = await vaultWithNote();
    rmSync(file);
    await vault.sync();
    assert.equal(vault.pathOf(note), path);

    renameSync(file, join(vault.root, 'Moved.md'));
    vault.edit('Moved.md', '30 s', '90 s');
    await vault.sync();
    assert.deepEqual([vault.pathOf(note), existsSync(file)], ['Moved.md', false]);
    assert.equal((await vault.read(note)).content, 'The timeout is 90 s.');
  });

  it('deletes nothing and fills no empty mount point while the folder is away', async () => {
    const { vault, note, path } = await vaultWithNote();
    renameSync(vault.root, `${vault.root} away`);
    await assert.rejects(vault.sync(), /gone or not mounted/);
    mkdirSync(vault.root);
    await vault.write('Meanwhile', 'Written while it was away.');
    await assert.rejects(vault.sync(), /gone or not mounted/);
    assert.deepEqual(readdirSync(vault.root), []);

    rmSync(vault.root, { recursive: true });
    renameSync(`${vault.root} away`, vault.root);
    vault.edit(path, '30 s', '90 s');
    await until(() => vault.paths().includes('projects/Payments/Meanwhile.md'));
    await until(async () => (await vault.read(note)).content === 'The timeout is 90 s.');
  });

  for (const [what, from, to, reason] of [
    ['broken front matter', 'title: Timeout', 'title: [Timeout', /front matter is broken/],
    ['no text', 'The timeout is 30 s.', '', /content/],
  ])
    it(`lists a file with ${what}, and changes neither it nor the note`, async () => {
      const { vault, path, history } = await vaultWithNote();
      vault.edit(path, from, to);
      const saved = vault.text(path);
      const { problems } = await vault.sync();
      assert.deepEqual(
        problems.map(({ path }) => path),
        [path],
      );
      assert.match(problems[0].reason, reason);
      assert.deepEqual([vault.text(path), await history()], [saved, ['The timeout is 30 s.']]);
    });

  it('loses nothing that only the vault has after memory went back to a backup', async () => {
    const { vault: early, note, path } = await vaultWithNote({ databaseUrl: undefined });
    const { home, root } = early;
    await early.stop();
    const backup = join(scratchFolder(), 'backup.db');
    copyFileSync(join(home, 'holdover.db'), backup);

    const late = await vaultBackend({ home, root, databaseUrl: undefined });
    await late.write('Later', 'Written after the backup.');
    await late.reviewer.call('editNote', { id: note.id, content: 'The timeout is 90 s.' });
    await late.sync();
    await late.stop();
    await backups.putBack(home, backup);

    const vault = await vaultBackend({ home, root, databaseUrl: undefined });
    assert.deepEqual(
      (await vault.sync()).conflicts.map(({ path }) => path),
      [path],
    );
    assert.match(vault.text(path), /90 s/);
    assert.deepEqual(
      (await vault.pending()).map(({ payload }) => payload.content),
      ['Written after the backup.'],
    );
  });

  it('keeps every saved text and ends in step, whatever the order of edits on both sides', async () => {
    const vault = await vaultBackend();
    const steps = fc.array(fc.constantFrom('file', 'memory', 'delete', 'sync'), { maxLength: 8, size: 'max' });
    let counter = 0;
    await fc.assert(
      fc.asyncProperty(steps, fc.constantFrom('vault', 'memory'), async (order, keep) => {
        const note = await vault.write(`Note ${counter++}`, 'Version 0');
        await vault.sync();
        const path = vault.pathOf(note);
        const file = join(vault.root, path);
        const last = {};
        for (const step of order) {
          const content = `Version ${counter++}`;
          if (step === 'sync') await vault.sync();
          else if (step === 'memory')
            last.memory = (await vault.reviewer.call('editNote', { id: note.id, content })).content;
          else if (step === 'delete') {
            rmSync(file, { force: true });
            delete last.file;
          } else if (existsSync(file)) {
            vault.edit(path, /Version \d+/, content);
            last.file = content;
          }
        }
        if ((await vault.sync()).conflicts.length) await vault.reviewer.call('resolveConflict', { id: note.id, keep });

        const kept = (await vault.reviewer.call('listRevisions', { id: note.id })).items.map(({ content }) => content);
        for (const content of Object.values(last)) assert.ok(kept.includes(content), `${content} is lost`);
        assert.equal(vault.page(path).body, `${kept[0]}\n`);
        assert.deepEqual([(await vault.sync()).written, await vault.pending()], [0, []]);
      }),
      seeded(30),
    );
  });
});
