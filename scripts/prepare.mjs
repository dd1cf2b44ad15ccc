import { existsSync, mkdirSync, realpathSync, unlinkSync } from 'node:fs';
import { basename, join } from 'node:path';
import { installDependencies, manifest, root } from './lib/npm-package.mjs';

/**
 * To install from a git URL, npm runs a second npm in a temporary clone. In a global install that one is global too:
 * it leaves out the build's tools, and puts a link to the clone where the package is about to be unpacked.
 */
function strayLink() {
  const prefix = process.env.npm_config_global_prefix;
  if (!prefix || !basename(root).startsWith('git-clone')) return undefined;
  const place = join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules', manifest.name);
  return existsSync(place) && realpathSync(place) === realpathSync(root) ? place : undefined;
}

const link = strayLink();
if (link) {
  // The second npm still needs its link. The first runs this script again.
  if (process.env._PACOTE_NO_PREPARE_) process.exit(0);
  unlinkSync(link);
  mkdirSync(link);
}
if (!existsSync(join(root, 'node_modules', 'esbuild'))) installDependencies();
await import('../esbuild.mjs');
