import assert from 'node:assert/strict';
import { cpSync, readFileSync, symlinkSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { run, user } from '../support/command';
import { scratchFolder, writeFiles } from '../support/scratch';

const lists = ['server', 'cli', 'extension'].map((layer) => `src/${layer}/features.ts`);

/** Bundles a copy of the sources that has no feature's folder and no feature's line in a list. */
async function buildCore() {
  const folder = scratchFolder();
  const filter = (path) => resolve(path) !== resolve('src/features');
  for (const part of ['src', 'scripts', 'package.json', 'tsconfig.json'])
    cpSync(part, join(folder, part), { recursive: true, filter });
  for (const list of lists) writeFiles(folder, { [list]: readFileSync(list, 'utf8').replace(/.*\/features\/.*/g, '') });
  symlinkSync(resolve('node_modules'), join(folder, 'node_modules'), 'junction');
  const script = `import { writeBundles } from './scripts/lib/bundles.mjs';
    import { installRuntimes } from './scripts/lib/runtimes.mjs';
    await installRuntimes('dist');
    await writeBundles({ outdir: 'dist', builtAt: 1 });`;
  const { status, stderr } = await run(process.execPath, ['--input-type=module'], { cwd: folder, input: script });
  assert.equal(status, 0, stderr);
  return join(folder, 'dist', 'cli.js');
}

describe('A build without optional features', function () {
  this.timeout(240_000);

  it('runs the loop, and passes its own checks', async () => {
    const cli = await buildCore();
    const { cwd, env } = user();
    async function json(...args) {
      const { status, stdout, stderr } = await run(process.execPath, [cli, '--json', ...args], { cwd, env });
      assert.equal(status, 0, stderr);
      return JSON.parse(stdout);
    }
    await json('checkpoint', '--approve', '--title', 'Provider timeout', 'The provider timeout is 90 seconds.');
    assert.match((await json('ask', 'What is the provider timeout?')).answer, /90 seconds/);
    assert.equal((await json('doctor', '--offline')).ok, true);
    assert.deepEqual(
      (await json('config')).items.map(({ id }) => id),
      ['vault'],
    );
  });
});
