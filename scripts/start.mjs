import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { installDependencies, npm, vsixPath } from './lib/npm-package.mjs';
import { withScratchHome } from './lib/scratch-home.mjs';
import { nativeTarget } from './lib/targets.mjs';
import { tourExample, tourFolder } from './lib/tour.mjs';

const [given, ...question] = process.argv.slice(2);
// npm runs scripts in the repository's root, and remembers where the user was.
const documents = given && resolve(process.env.INIT_CWD ?? '.', given);
if (documents && !existsSync(documents)) {
  console.error(`There is no folder ${documents}.\nUsage: npm start [-- <folder> "<question>"]`);
  process.exit(2);
}

installDependencies();
if (!npm('run', '--silent', 'package', '--', '--target', 'auto')) process.exit(1);
const vsix = vsixPath(nativeTarget());

const scratch = mkdtempSync(join(tmpdir(), 'holdover-tour-'));
const home = join(scratch, 'home');
let isInUse = false;
try {
  const folder = documents ? tourFolder(home, documents, question.join(' ')) : tourExample(home, scratch);
  const { openInCode } = await import('./lib/editor-code.mjs');
  isInUse = await openInCode({ folder, vsix, env: withScratchHome(home) });
  console.log(`\nTo install the extension: code --install-extension "${vsix}"`);
  if (!isInUse) console.log('To try it without installing: npm run editor');
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
} finally {
  if (!isInUse) rmSync(scratch, { recursive: true, force: true });
}
