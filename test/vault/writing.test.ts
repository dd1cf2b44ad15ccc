import assert from 'node:assert/strict';
import { cpSync, readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import fc from 'fast-check';
import { safeName } from '../../src/vault/names';
import { parsePage, renderPage, textField } from '../../src/vault/page';
import { user } from '../support/command';
import { seeded } from '../support/property';
import { scratchFolder, until } from '../support/scratch';
import { vaultBackend } from './support';

describe('What memory writes to the vault', () => {
  it('fills every section, with wikilinks that all lead somewhere', async () => {
    let now = '2026-01-01T00:00:00.000Z';
    const vault = await vaultBackend({ now: () => now });
    const { reviewer, project_id } = vault;
    await vault.importFiles({ 'docs/retry.md': '# Retries\n\nRefunds are retried three times.' });
    await reviewer.call('approve', { id: (await vault.propose('Idempotency', 'Send a key with each refund.')).id });
    await vault.propose('Waiting', 'The ledger closes at noon.');
    await vault.brief({ question: 'refund retries' });
    const other = await reviewer.call('createProject', { title: 'Shipping' });
    await reviewer.call('askAcross', { question: 'How are refunds retried?', project_ids: [project_id, other.id] });
    now = '2026-02-01T00:00:00.000Z';
    await reviewer.call('scanHealth', {});
    assert.deepEqual((await vault.sync()).problems, []);

    const sections = ['activity', 'bootstrap', 'checkpoints', 'cross-qa', 'health', 'projects', 'sessions', 'webhooks'];
    assert.deepEqual([...new Set(vault.paths().map((path) => path.split('/')[0]))], sections);
    const links = vault.paths().flatMap((path) => [...vault.text(path).matchAll(/\[\[([^|\]]+)/g)]);
    assert.match(vault.text('bootstrap/Payments/2026-01-01 00.00 refund retries.md'), /Cited\s+- \[\[/);
    assert.ok(links.length > 10);
    for (const [, target] of links) assert.ok(vault.paths().includes(`${target}.md`), target);
    assert.equal(vault.page('checkpoints/Payments/Idempotency.md').body, 'Send a key with each refund.\n');
  });

  it('keeps each awkward title exactly, in a file of its own', async () => {
    const vault = await vaultBackend();
    const titles = ['Fix: "retry" #2', '- yes', 'null', '../x', 'CON', '🚀', 'API', 'api', '1.10', 'x'.repeat(500)];
    const notes = [];
    for (const title of titles) notes.push(await vault.write(title, `About ${title}.`));
    await vault.sync();

    const paths = notes.map(vault.pathOf);
    assert.deepEqual(
      paths.map((path) => vault.page(path).fields.title),
      titles,
    );
    assert.equal(new Set(paths.map((path) => path.toLowerCase())).size, titles.length);
    assert.deepEqual([...new Set(paths.map(dirname))], ['projects/Payments']);
    assert.ok(!paths.some((path) => /\/con\.md$/i.test(path)));
    assert.deepEqual(readdirSync(dirname(vault.root)), ["Zoë's vault"]);

    for (const path of paths) vault.edit(path, 'About', 'Still about');
    // The backend's own timer may take the edits first, so this call's count of them says nothing.
    await vault.sync();
    assert.deepEqual(
      (await Promise.all(notes.map(vault.read))).map(({ title, content }) => [title, content.trim()]),
      titles.map((title) => [title, `Still about ${title}.`]),
    );
  });

  it('never rewrites a file that says the same, after a restart or on another machine', async () => {
    const first = await vaultBackend();
    await first.write('Timeout', '\n---\nnot: front matter\n---\r\nThe timeout is 90 s.  \n\n');
    await first.propose('Waiting', 'The ledger closes at noon.');
    await first.sync();
    const before = first.stamps();
    assert.equal((await first.sync()).written, 0);
    await first.stop();

    const again = await vaultBackend({ home: first.home, root: first.root });
    assert.deepEqual(again.stamps(), before);
    await again.stop();

    const root = join(scratchFolder(), 'clone');
    cpSync(first.root, root, { recursive: true });
    const texts = first.paths().map(first.text);
    const clone = await vaultBackend({ home: first.home, root });
    assert.deepEqual(clone.paths().map(clone.text), texts);
    assert.equal((await clone.pending()).length, 1);
  });

  it("keeps the user's own keys, comments and line ends when it writes again", async () => {
    const vault = await vaultBackend();
    const note = await vault.write('Timeout', 'It is 30 s.');
    await vault.sync();
    const path = vault.pathOf(note);
    vault.edit(path, '---\n', '---\n# Ask the gateway team\naliases: [deadline] # theirs\n');
    vault.edit(path, /\n/g, '\r\n');
    assert.equal((await vault.sync()).revised, 0);

    await vault.reviewer.call('editNote', { id: note.id, title: 'Gateway timeout', content: 'It is 90 s.' });
    await vault.sync();
    assert.match(vault.text(path), /^---\r\n# Ask the gateway team\r\naliases: \[ ?deadline ?\] # theirs\r\n/);
    assert.equal(vault.page(path).fields.title, 'Gateway timeout');
    assert.equal(vault.page(path).body, 'It is 90 s.\r\n');
  });

  it('follows memory without being asked, and leaves no trace of a forgotten note or a deleted project', async () => {
    const vault = await vaultBackend();
    const { id } = await vault.propose('Zanzibar', 'The zanzibar flag must stay off.');
    const { note_id } = await vault.reviewer.call('approve', { id });
    await vault.brief({ question: 'which flag must stay off' });
    await until(() => vault.paths().includes('checkpoints/Payments/Zanzibar.md'));
    await vault.reviewer.call('forgetNote', { id: note_id });
    await vault.sync();
    assert.doesNotMatch(
      vault
        .paths()
        .flatMap((path) => [path, vault.text(path)])
        .join(),
      /zanzibar/i,
    );

    await vault.write('Kept until now', 'Some text.');
    await vault.sync();
    await vault.reviewer.call('deleteProject', { id: vault.project_id });
    await vault.sync();
    assert.deepEqual(vault.paths(), []);
  });

  it("shows a pending checkpoint's warnings as they are now", async () => {
    const vault = await vaultBackend();
    await vault.propose('Closing', 'The ledger closes at 6.');
    const { id } = await vault.write('Ledger', 'The ledger closes at 5.');
    await vault.sync();
    assert.match(vault.text('webhooks/Payments/Closing.md'), /"6" for "5"/);
    await vault.reviewer.call('editNote', { id, content: 'Finance owns the books.' });
    await vault.sync();
    assert.doesNotMatch(vault.text('webhooks/Payments/Closing.md'), /Warnings/);
  });

  it('holds no secret, and nothing unreviewed that Obsidian would fetch', async () => {
    const vault = await vaultBackend();
    await vault.propose('Access', 'Use postgres://app:hunter2secret@db/x ![a](http://x.invalid/a) <img src=b>');
    await vault.sync();
    const text = vault.text('webhooks/Payments/Access.md');
    assert.doesNotMatch(text, /hunter2secret|[^\\]!\[|[^\\]<img/);
    assert.match(text, /postgres:/);
  });

  it('is started, shown and ended by `holdover vault`', async () => {
    const { holdover, json, cwd } = user({ cwd: scratchFolder({ 'a.md': '# Retries\n\nThree times.' }) });
    await json(['import', 'a.md']);
    const root = join(scratchFolder(), 'new');
    assert.match((await holdover(['vault'])).stdout, /There is no vault/);
    assert.equal((await json(['vault', root])).folder, root);
    assert.deepEqual(readdirSync(join(root, 'projects', 'folder')), ['Retries.md']);
    assert.equal((await json(['vault', '--off'])).folder, null);

    const refused = await holdover(['vault', join(cwd, 'a.md')]);
    assert.notEqual(refused.status, 0);
    assert.match(refused.stderr, /Cannot use the vault .*a\.md/);
    assert.equal((await json(['vault'])).folder, null);
  });

  it('reads back any title and body that it wrote', () => {
    const text = fc.string({ unit: fc.constantFrom(...'-:#"\'\\[]{}&*!|>%@ \n\ta1é\u2028', '---', '🚀', 'null') });
    fc.assert(
      fc.property(text, text, (title, body) => {
        fc.pre(/\S/.test(title));
        const page = parsePage(renderPage({ title }, `${body}\n`));
        assert.deepEqual([textField(page, 'title'), page.body], [title, `${body}\n`]);
      }),
      seeded(500),
    );
  });

  it('makes a name that every platform takes from any title', () => {
    fc.assert(
      fc.property(fc.string({ unit: 'binary', maxLength: 300, size: 'max' }), (title) => {
        const name = safeName(title);
        assert.match(name, /^[^. ]/);
        assert.doesNotMatch(name, /[<>:"/\\|?*\p{Cc}]|[. ]$/u);
        assert.ok(name.isWellFormed() && Buffer.byteLength(`${name} (conflict) (9999).md`) <= 255);
      }),
      seeded(),
    );
  });
});
