import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('../..', import.meta.url));
export const manifest = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));

export function vsixPath(target) {
  return join(root, `holdover-${target ? `${target}-` : ''}${manifest.version}.vsix`);
}

/** Runs npm in the repository's root, and says whether it succeeded. */
export function npm(...args) {
  const cli = process.env.npm_execpath;
  const options = { cwd: root, stdio: 'inherit' };
  const run = cli
    ? spawnSync(process.execPath, [cli, ...args], options)
    : spawnSync('npm', args, { ...options, shell: process.platform === 'win32' });
  return run.status === 0;
}

/** Installs the dependencies, unless those of the present lock file are there already. */
export function installDependencies() {
  const stamp = join(root, 'node_modules', '.holdover-lock-hash');
  const hash = createHash('sha256')
    .update(readFileSync(join(root, 'package-lock.json')))
    .digest('hex');
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === hash) return;
  // Inside a global install, npm passes its own settings down.
  const here = ['--global=false', '--location=project', '--prefix', root, '--ignore-scripts'];
  if (!npm('ci', ...here, '--include=dev', '--no-audit', '--no-fund')) process.exit(1);
  writeFileSync(stamp, hash);
}
