import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import envPaths from 'env-paths';
import { isOnPath, requireSystemPackages, run } from './programs.mjs';

const codeServerVersion = '4.139.1';
const nodeVersion = '24.24.0';
const nodePackage = `node-${process.platform}-${process.arch}`;
const compilers = ['g++', 'make', 'python3'];

export const editorCache = process.env.HOLDOVER_EDITOR_CACHE ?? envPaths('holdover-editor', { suffix: '' }).cache;

function install(folder) {
  const runtime = join(folder, 'node_modules', nodePackage);
  const vscode = join(folder, 'node_modules', 'code-server', 'lib', 'vscode');
  // `npm run` hands this package's own settings down as variables. The user's registry and proxy must still apply.
  const ownSetting = /^npm_(package_|lifecycle_|config_(ignore.scripts|local.prefix|omit|include))/i;
  const inherited = Object.fromEntries(Object.entries(process.env).filter(([name]) => !ownSetting.test(name)));
  const env = { ...inherited, PATH: join(runtime, 'bin') + delimiter + process.env.PATH };
  const quiet = ['--ignore-scripts', '--no-audit', '--no-fund', '--loglevel=error'];

  writeFileSync(join(folder, 'package.json'), '{ "private": true }\n');
  const packages = [`code-server@${codeServerVersion}`, `${nodePackage}@${nodeVersion}`];
  run('npm', ['install', ...quiet, ...packages], { cwd: folder, env: inherited });
  for (const cwd of [vscode, join(vscode, 'extensions')]) run('npm', ['install', '--omit=dev', ...quiet], { cwd, env });
  run('npm', ['rebuild', '--ignore-scripts=false', '@vscode/spdlog', '@vscode/native-watchdog'], {
    cwd: vscode,
    env: { ...env, npm_config_nodedir: runtime, JOBS: 'max' },
  });
}

/** VS Code as a server, with the Node that it ships for. Installed once, outside the repository. */
export function installCodeServer() {
  const folder = join(editorCache, `code-server-${codeServerVersion}`);
  if (!existsSync(folder)) {
    console.log(`Installing code-server ${codeServerVersion} into ${folder}. This takes a few minutes, once.`);
    requireSystemPackages(compilers.filter((name) => !isOnPath(name)));
    mkdirSync(editorCache, { recursive: true });
    // Renamed only when whole, so that an interrupted install is never mistaken for a finished one.
    const partial = mkdtempSync(`${folder}-partial-`);
    try {
      install(partial);
      if (!existsSync(folder)) renameSync(partial, folder);
    } finally {
      rmSync(partial, { recursive: true, force: true });
    }
  }
  return {
    node: join(folder, 'node_modules', nodePackage, 'bin', 'node'),
    entry: join(folder, 'node_modules', 'code-server', 'out', 'node', 'entry.js'),
  };
}
