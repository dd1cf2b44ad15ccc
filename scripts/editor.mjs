import { randomBytes } from 'node:crypto';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { installDependencies, npm, root, vsixPath } from './lib/npm-package.mjs';
import { nativeTarget } from './lib/targets.mjs';

const [given] = process.argv.slice(2);
const folder = given ? resolve(process.env.INIT_CWD ?? '.', given) : root;
const home = process.env.HOLDOVER_HOME && resolve(process.env.INIT_CWD ?? '.', process.env.HOLDOVER_HOME);
if (!existsSync(folder)) {
  console.error(`There is no folder ${folder}.\nUsage: npm run editor [-- <folder>]`);
  process.exit(2);
}

installDependencies();
if (!npm('run', '--silent', 'package', '--', '--target', 'auto')) process.exit(1);
const vsix = vsixPath(nativeTarget());
const env = { ...process.env, ...(home ? { HOLDOVER_HOME: home } : {}) };

// These need the dependencies, which a fresh clone has only now.
const { openInCode, openWithCli } = await import('./lib/editor-code.mjs');
const { downloadDesktop, hasDesktop, profileIn } = await import('./lib/editor/desktop.mjs');
const { installInCodeServer, startCodeServer } = await import('./lib/editor/code-server.mjs');

async function serve() {
  const scratch = mkdtempSync(join(tmpdir(), 'holdover-'));
  const profile = profileIn(scratch);
  const password = randomBytes(9).toString('base64url');
  installInCodeServer(profile, [vsix]);
  const { url, exited } = await startCodeServer(profile, { target: folder, env, password });
  process.once('exit', () => rmSync(scratch, { recursive: true, force: true, maxRetries: 5 }));
  console.log(`\nVS Code with Holdover is at ${url}\nPassword: ${password}\nPress Ctrl+C to stop it.`);
  await exited;
}

try {
  if (!hasDesktop()) await serve();
  else if (!openInCode({ folder, vsix, env }))
    openWithCli((await downloadDesktop('stable')).cli, { folder, vsix, env });
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}
