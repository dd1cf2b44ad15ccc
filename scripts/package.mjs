import { spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { installDependencies, root, vsixPath } from './lib/npm-package.mjs';
import { repackWeights } from './lib/repack.mjs';
import { nativeTarget, targets } from './lib/targets.mjs';

const { target: asked, out } = parseArgs({ options: { target: { type: 'string' }, out: { type: 'string' } } }).values;

if (asked !== undefined && asked !== 'auto' && !targets.includes(asked)) {
  console.error(`Unknown target "${asked}". Choose one of ${targets.join(', ')}, or auto for this machine.`);
  process.exit(2);
}
installDependencies();
const target = asked === 'auto' ? nativeTarget() : asked;

const packagePath = resolve(out ?? vsixPath(target));
// The package is built apart, so that it holds no leftovers and dist/ stays the build for this machine.
const stage = mkdtempSync(join(tmpdir(), 'holdover-package-'));
process.on('exit', () => rmSync(stage, { recursive: true, force: true }));

// One time for both builds, or the later one would replace the other's running backend.
const builtAt = String(Date.now());
function build(settings) {
  const env = { ...process.env, HOLDOVER_BUILT_AT: builtAt, ...settings };
  if (spawnSync(process.execPath, ['esbuild.mjs'], { cwd: root, env, stdio: 'inherit' }).status !== 0) process.exit(1);
}
build({ HOLDOVER_BUILD_DIR: join(stage, 'dist'), HOLDOVER_BUILD_TARGET: target ?? 'universal' });
build({ HOLDOVER_BUILD_TARGET: '' });

const { createVSIX, listFiles, PackageManager } = await import('@vscode/vsce');
const files = await listFiles({ cwd: root, packageManager: PackageManager.None });
for (const file of [...files, '.vscodeignore']) {
  if (!file.startsWith('dist/')) cpSync(join(root, file), join(stage, file));
}
// The README is about the repository, and its links lead to files that the package does not hold.
cpSync(join(root, 'docs', 'marketplace.md'), join(stage, 'README.md'));
await createVSIX({
  cwd: stage,
  target,
  packagePath,
  dependencies: false,
  allowMissingRepository: true,
});
repackWeights(packagePath);
