import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, readFileSync, renameSync, symlinkSync, writeFileSync } from 'node:fs';
import { SourceMap } from 'node:module';
import { join, resolve } from 'node:path';
import { createInterface } from 'node:readline';
import { parse } from 'jsonc-parser';
import { buildFolder, run, user } from '../support/command';
import { afterTest, scratchFolder, writeFiles } from '../support/scratch';

const { tasks } = parse(readFileSync('.vscode/tasks.json', 'utf8'));
const { pattern, background } = tasks.find(({ label }) => label === 'watch').problemMatcher;

/** Watches a copy of the sources, and reads what it prints as the editor's problem matcher does. */
function watching(files = {}) {
  const folder = writeFiles(scratchFolder(), files);
  for (const part of ['src', 'scripts', 'esbuild.mjs', 'package.json', 'tsconfig.json'])
    cpSync(part, join(folder, part), { recursive: true });
  cpSync(join(buildFolder, 'weights'), join(folder, 'dist', 'weights'), { recursive: true });
  symlinkSync(resolve('node_modules'), join(folder, 'node_modules'), 'junction');
  const env = { ...process.env, HOLDOVER_BUILD_DIR: 'dist' };
  const child = spawn(process.execPath, ['esbuild.mjs', '--watch'], {
    cwd: folder,
    env,
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  afterTest(() => child.kill() && once(child, 'exit'));
  const lines = createInterface(child.stdout)[Symbol.asyncIterator]();

  return {
    folder,
    read: (file) => readFileSync(join(folder, file), 'utf8'),
    /** By renaming, as many editors do. */
    save(file, text) {
      writeFileSync(join(folder, 'saved'), text);
      renameSync(join(folder, 'saved'), join(folder, file));
    },
    async nextBuild() {
      assert.match((await lines.next()).value, new RegExp(background.beginsPattern));
      const printed = [];
      for (;;) {
        const { value, done } = await lines.next();
        assert.ok(!done, 'The watcher ended.');
        if (new RegExp(background.endsPattern).test(value)) return printed;
        printed.push(value);
      }
    },
  };
}

describe('npm run watch', function () {
  this.timeout(240_000);

  it('reports an error where it is, and after the fix gives a mapped backend that replaces the running one', async () => {
    const { folder, read, save, nextBuild } = watching();
    const person = user();
    const backendAfterCommand = async () => {
      const { status, stderr } = await run(process.execPath, [join(folder, 'dist', 'cli.js'), 'projects'], person);
      assert.equal(status, 0, stderr);
      return person.server().pid;
    };
    assert.deepEqual(await nextBuild(), []);
    const first = await backendAfterCommand();

    const file = 'src/server/main.ts';
    const source = read(file);
    const addedLine = source.split('\n').length;
    save(file, `${source}const = 1;\n`);
    const problem = new RegExp(pattern.regexp).exec((await nextBuild())[0]);
    assert.deepEqual(
      ['file', 'line', 'column', 'severity'].map((field) => problem[pattern[field]]),
      [file, String(addedLine), '7', 'error'],
    );

    save(file, `${source}process.env.EDITED = 'yes';\n`);
    assert.deepEqual(await nextBuild(), []);
    const second = await backendAfterCommand();
    assert.notEqual(second, first);
    assert.equal(await backendAfterCommand(), second);

    const builtLine = read('dist/backend.js')
      .split('\n')
      .findIndex((line) => line.includes('env.EDITED'));
    const { originalSource, originalLine } = new SourceMap(JSON.parse(read('dist/backend.js.map'))).findEntry(
      builtLine,
      0,
    );
    assert.deepEqual([originalSource, originalLine + 1], [`../${file}`, addedLine]);
    assert.ok(JSON.parse(read('dist/extension.js.map')).sources.includes('../src/extension/main.ts'));
  });

  it("finds a feature's page and bundles by their names, and builds on without them", async () => {
    const { folder, read, save, nextBuild } = watching({
      'src/features/sample/webview/main.tsx': "document.title = 'Sample page';",
      'src/features/sample/outer.bundle.ts': "export const answer = () => require('./inner.bundle').answer;",
      'src/features/sample/inner.bundle.ts': "export const answer = 'from the inner bundle';",
    });
    assert.deepEqual(await nextBuild(), []);
    assert.match(read('dist/sample.js'), /Sample page/);
    assert.doesNotMatch(read('dist/outer.js'), /from the inner bundle/);
    assert.equal(require(join(folder, 'dist', 'outer.js')).answer(), 'from the inner bundle');

    save('src/features/sample/backend.bundle.ts', '');
    assert.match((await nextBuild())[0], /would both be built as backend\.js/);

    renameSync(join(folder, 'src', 'features', 'sample'), join(folder, 'removed'));
    assert.deepEqual(await nextBuild(), []);
  });
});
