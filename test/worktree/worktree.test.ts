import assert from 'node:assert/strict';
import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, statSync, symlinkSync, utimesSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { openWorktree } from '../../src/worktree';
import { afterTest, git, repository, scratchFolder, writeFiles } from '../support/scratch';

const code = (name, from = 0) =>
  Array.from({ length: 30 }, (_, at) => `const ${name}${from + at} = compute(${name}Input${from + at}, 'x');\n`).join(
    '',
  );
const reformatted = (text) => text.replaceAll('(', '(\n\t').replaceAll("'", '"').replaceAll(';', '');
const many = (folder) =>
  Object.fromEntries(Array.from({ length: 40 }, (_, at) => [`${folder}/other-${at}.ts`, code(`other${at}x`)]));
const headOf = (root) => git(root, 'rev-parse', 'HEAD').trim();

function commit(root) {
  git(root, 'add', '-A');
  git(root, 'commit', '-qm', 'Change');
}

function move(root, from, to, content = undefined) {
  mkdirSync(dirname(join(root, to)), { recursive: true });
  renameSync(join(root, from), join(root, to));
  if (content) writeFiles(root, { [to]: content });
}

function setVariable(name, value) {
  const before = process.env[name];
  process.env[name] = value;
  afterTest(() => {
    if (before === undefined) delete process.env[name];
    else process.env[name] = before;
  });
}

describe('a worktree', () => {
  it('does not open on a file or a folder that is gone', () => {
    const root = scratchFolder({ file: '' });
    assert.equal(openWorktree(join(root, 'gone')), undefined);
    assert.equal(openWorktree(join(root, 'file')), undefined);
  });

  it('reads UTF-8 and UTF-16 with any line ends, and gives no text for binary data', async () => {
    const little = Buffer.from('\ufeffé\r\nb\r', 'utf16le');
    const files = { a: '\ufeffé\r\nb\n', b: little, c: Buffer.from(little).swap16(), d: little.subarray(2) };
    const tree = openWorktree(scratchFolder({ ...files, binary: Buffer.from([137, 80, 78, 71, 0, 0, 13, 73]) }));
    for (const name of Object.keys(files)) assert.equal(await tree.text(name), 'é\nb\n', name);
    assert.equal(await tree.text('binary'), undefined);
    assert.equal((await tree.read('binary')).length, 8);
  });

  it('reads nothing that is missing, a folder, too large or outside its root', async () => {
    const root = scratchFolder({ 'src/a': 'a', large: Buffer.alloc(10 * 1024 * 1024 + 1), '../outside/b': 'b' });
    symlinkSync(join(root, '../outside'), join(root, 'out'), 'junction');
    symlinkSync(join(root, 'src'), join(root, 'in'), 'junction');
    const tree = openWorktree(root);
    for (const path of ['gone', 'src', '', 'a\0', 'large', '../outside/b', 'out/b', join(root, '../outside/b')])
      assert.equal(await tree.read(path), undefined, path);
    assert.equal(await tree.text('in/a'), 'a');
  });

  it('gives the time and size of each file in the order asked', async () => {
    const root = scratchFolder({ a: 'abc' });
    const modified = '2024-05-06T07:08:09.000Z';
    utimesSync(join(root, 'a'), new Date(modified), new Date(modified));
    assert.deepEqual(await openWorktree(root).stat(['gone', 'a']), [undefined, { modified, size: 3 }]);
  });

  it('keeps what it saw, while the next one sees what changed', async () => {
    const root = repository({ a: 'old' });
    const look = async (tree) => [await tree.text('a'), await tree.changed()];
    const first = openWorktree(root);
    await look(first);
    writeFiles(root, { a: 'newer' });
    assert.deepEqual(await look(first), ['old', []]);
    assert.deepEqual(await look(openWorktree(root)), ['newer', ['a']]);
  });

  it('lists edited, staged, deleted and new files under a root with any name', async () => {
    const root = repository({ '.gitignore': '*.log', a: 'a', b: 'b', c: 'c', same: 's' }, "Zoë's 記録 $HOME");
    writeFiles(root, { a: 'edited', 'new/файл one.ts': 'n', 'out.log': 'ignored' });
    git(root, 'mv', 'b', 'moved');
    rmSync(join(root, 'c'));
    const tree = openWorktree(root);
    assert.deepEqual((await tree.changed()).sort(), ['a', 'b', 'c', 'moved', 'new/файл one.ts']);
    assert.equal(await tree.head(), headOf(root));
  });

  it('finds tracked text files that hold every word, literally and in any case', async () => {
    const root = repository({ a: 'Retry\nÜBER --cached a.b(', b: 'retry axb(', c: 'retry über\0' });
    writeFiles(root, { untracked: 'retry über' });
    const tree = openWorktree(root);
    assert.deepEqual(await tree.filesWith(['RETRY', 'über'], 5), ['a']);
    assert.deepEqual(await tree.filesWith(['--cached'], 5), ['a']);
    assert.deepEqual(await tree.filesWith(['a.b('], 5), ['a']);
    assert.deepEqual(await tree.filesWith(['retry'], 1), ['a']);
    for (const words of [[], [''], ['absent'], ['a\0']]) assert.deepEqual(await tree.filesWith(words, 5), []);
  });

  it('has no history outside git, before the first commit or when git is not installed', async () => {
    const unborn = scratchFolder();
    git(unborn, 'init', '-q');
    const history = async (tree) => [await tree.head(), await tree.changed(), await tree.filesWith(['example'], 5)];
    assert.deepEqual(await history(openWorktree(scratchFolder({ a: 'example' }))), [undefined, [], []]);
    assert.deepEqual(await history(openWorktree(unborn)), [undefined, [], []]);
    const root = repository();
    setVariable('PATH', scratchFolder());
    assert.deepEqual(await history(openWorktree(root)), [undefined, [], []]);
  });

  it('answers for its own worktree when started from a hook of another repository', async () => {
    const [root, other] = [repository({ a: 'a' }), repository({ b: 'b' })];
    const linked = join(scratchFolder(), 'linked');
    git(root, 'worktree', 'add', '-q', linked);
    writeFiles(linked, { a: 'edited' });
    setVariable('GIT_DIR', join(other, '.git'));
    setVariable('GIT_INDEX_FILE', join(other, '.git/index'));
    assert.deepEqual(await openWorktree(root).changed(), []);
    assert.deepEqual(await openWorktree(linked).changed(), ['a']);
  });

  it('neither writes to the index nor runs the programs that the repository names', async () => {
    const root = repository({ '.gitattributes': '*.ts diff=own filter=own', 'a.ts': code('a'), 'b.ts': code('b') });
    const start = headOf(root);
    move(root, 'a.ts', 'c.ts');
    commit(root);
    for (const setting of ['core.fsmonitor', 'diff.external', 'diff.own.textconv', 'filter.own.clean'])
      git(root, 'config', setting, 'echo > ../ran; cat');
    git(root, 'config', 'filter.own.required', 'true');
    utimesSync(join(root, 'b.ts'), 1_000, 1_000);
    writeFiles(root, { new: 'n' });
    const index = () => [readFileSync(join(root, '.git/index')), statSync(join(root, '.git/index')).mtimeMs];
    const before = index();

    const tree = openWorktree(root);
    assert.deepEqual(await tree.changed(), ['new']);
    assert.equal((await tree.movedTo('a.ts', start))[0], 'c.ts');
    assert.deepEqual(await tree.filesWith(['bInput1'], 5), ['b.ts']);
    assert.deepEqual(index(), before);
    assert.equal(existsSync(join(root, '../ran')), false);
  });

  const filter = ['filter.own.clean', 'echo > ../ran; cat'];
  const placesForFilters = {
    'an included file': (root) => {
      git(root, 'config', '--file', '.git/more', ...filter);
      git(root, 'config', 'Include.path', 'more');
    },
    "the worktree's settings": (root) => {
      git(root, 'config', 'extensions.worktreeConfig', 'true');
      git(root, 'config', '--worktree', ...filter);
    },
  };
  for (const [place, define] of Object.entries(placesForFilters))
    it(`runs no filter from ${place}`, async () => {
      const root = repository({ '.gitattributes': '* filter=own', 'b.ts': code('b') });
      define(root);
      utimesSync(join(root, 'b.ts'), 1_000, 1_000);
      writeFiles(root, { new: 'n' });
      assert.deepEqual(await openWorktree(root).changed(), ['new']);
      assert.equal(existsSync(join(root, '../ran')), false);
      git(root, 'status');
      assert.equal(existsSync(join(root, '../ran')), true);
    });
});

describe('a moved file', () => {
  const [from, to] = ['src/[id] é.ts', 'lib/deep/-renamed.ts'];
  const edits = { 'as it was': undefined, edited: code('mine', 8), reformatted: reformatted(code('mine')) };
  const steps = { 'left untracked': () => {}, staged: (root) => git(root, 'add', '-A'), committed: commit };

  for (const [state, record] of Object.entries(steps))
    for (const [edit, content] of Object.entries(edits))
      it(`comes first among many new files when ${state} and ${edit}, whatever commit is given`, async () => {
        const root = repository({ [from]: code('mine'), 'src/i é.ts': code('stays') });
        const start = headOf(root);
        move(root, from, to, content);
        writeFiles(root, many('src'));
        record(root);
        for (const known of [start, undefined, 'f'.repeat(40), '--output=written']) {
          const found = await openWorktree(root).movedTo(from, known);
          assert.deepEqual([found[0], found.length], [to, 20], known);
        }
      });

  it('is followed through commits that leave nothing of its first text, and a last plain move', async () => {
    const root = repository({ 'a.ts': code('first') });
    const start = headOf(root);
    move(root, 'a.ts', 'b.ts');
    commit(root);
    writeFiles(root, { 'b.ts': code('second'), ...many('.') });
    commit(root);
    move(root, 'b.ts', 'c.ts');
    commit(root);
    for (const known of [start, undefined]) assert.equal((await openWorktree(root).movedTo('a.ts', known))[0], 'c.ts');
    move(root, 'c.ts', 'd.ts');
    for (const known of [start, undefined])
      assert.ok((await openWorktree(root).movedTo('a.ts', known)).includes('d.ts'));
  });

  it('is found when it was added and renamed on a branch since merged', async () => {
    const root = repository();
    git(root, 'switch', '-qc', 'side');
    commit(writeFiles(root, { 'a.ts': code('mine') }));
    move(root, 'a.ts', 'b.ts');
    commit(root);
    git(root, 'switch', '-q', 'main');
    git(root, 'merge', '-q', '--no-ff', '-m', 'Merge', 'side');
    assert.deepEqual(await openWorktree(root).movedTo('a.ts', undefined), ['b.ts']);
  });

  it('is found by its name when history never had it at the old place', async () => {
    const root = repository({ 'lib/retry.ts': code('mine'), 'lib/other.ts': code('other') });
    assert.deepEqual(await openWorktree(root).movedTo('src/retry.js', undefined), ['lib/retry.ts']);
  });

  it('is found outside git, but not among installed packages', async () => {
    const root = scratchFolder({ ...many('src'), 'src/a.ts': code('a'), 'node_modules/p/a.ts': code('a') });
    // File times are coarse, and the move must come after the writes.
    await sleep(30);
    move(root, 'src/a.ts', 'lib/unlike.ts');
    const found = await openWorktree(root).movedTo('src/a.ts', undefined);
    assert.ok(found.includes('lib/unlike.ts'));
    assert.ok(!found.includes('node_modules/p/a.ts'));
  });

  it('is nowhere when it was only deleted', async () => {
    const root = repository({ 'a.ts': code('a'), 'b.ts': code('b') });
    const start = headOf(root);
    rmSync(join(root, 'a.ts'));
    commit(root);
    assert.deepEqual(await openWorktree(root).movedTo('a.ts', start), []);
  });
});
