import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { profileIn } from '../../../scripts/lib/editor/desktop.mjs';
import { run } from '../../../scripts/lib/editor/programs.mjs';
import { vsixPath } from '../../../scripts/lib/npm-package.mjs';
import { launcher } from './launchers';

let installing: Promise<string> | undefined;

async function install(): Promise<string> {
  if (!existsSync(vsixPath())) throw new Error('The editor tests use the packaged extension. Run `npm run package`.');
  const scratch = mkdtempSync(join(tmpdir(), 'holdover-x-'));
  process.once('exit', () => rmSync(scratch, { recursive: true, force: true, maxRetries: 5 }));

  const driver = join(scratch, 'driver.vsix');
  const vsce = [require.resolve('@vscode/vsce/vsce'), 'package', '--out', driver];
  const bare = ['--no-dependencies', '--allow-missing-repository', '--skip-license'];
  run(process.execPath, [...vsce, ...bare], { cwd: join(__dirname, 'driver') });
  const profile = profileIn(scratch);
  await launcher.install(profile, [vsixPath(), driver]);
  return profile.extensions;
}

/** The folder in which the packaged extension and the driver are installed, once for all suites. */
export function installedExtensions(): Promise<string> {
  installing ??= install();
  return installing;
}
