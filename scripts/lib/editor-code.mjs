import { mkdtempSync, realpathSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { hasDesktop, installInDesktop, outsideEditor, profileArguments, profileIn } from './editor/desktop.mjs';
import { findOnPath, run } from './editor/programs.mjs';

/** Opens `folder` with the packaged extension, through the command line of a desktop VS Code. */
export function openWithCli(cli, { folder, vsix, env }) {
  // A new profile is a new process. A window of a running one would keep that one's HOLDOVER_HOME and old extension.
  const profile = profileIn(mkdtempSync(join(tmpdir(), 'holdover-')));
  installInDesktop(cli, profile, [vsix]);
  run(cli, [...profileArguments(profile), '--skip-welcome', '--skip-release-notes', '--new-window', folder], {
    env: outsideEditor(env),
  });
}

/** The `code` of a remote terminal, or of Windows seen from WSL, would install into the user's own extensions. */
const isRemoteCli = (cli) => /\/remote-cli\/|^\/mnt\/[a-z]\//.test(realpathSync(cli));

/**
 * Opens `folder` in the user's VS Code, with the packaged extension in a scratch profile.
 * Returns false when there is no desktop `code` on PATH.
 */
export function openInCode({ folder, vsix, env }) {
  const cli = findOnPath('code');
  if (!cli || !hasDesktop() || isRemoteCli(cli)) return false;
  openWithCli(cli, { folder, vsix, env });
  return true;
}
