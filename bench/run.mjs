import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { installDependencies, npm, root } from '../scripts/lib/npm-package.mjs';

const build = resolve(process.env.HOLDOVER_BUILD_DIR || join(root, 'dist'));
const isPrebuilt = Boolean(process.env.HOLDOVER_BUILD_DIR) && existsSync(join(build, 'cli.js'));
const loader = join(root, 'node_modules', 'tsx', 'dist', 'loader.mjs');
process.env.HOLDOVER_BUILD_DIR = build;

if (!isPrebuilt || !existsSync(loader)) installDependencies();
if (!isPrebuilt && !npm('run', '--silent', 'build')) process.exit(1);

const { status } = spawnSync(
  process.execPath,
  ['--import', pathToFileURL(loader).href, join(root, 'bench', 'main.ts'), ...process.argv.slice(2)],
  // npm runs scripts in the repository's root, but paths on the command line start where the user stands.
  { cwd: process.env.INIT_CWD, env: { ...process.env, ORT_DISABLE_TELEMETRY: '1' }, stdio: 'inherit' },
);
process.exitCode = status ?? 1;
